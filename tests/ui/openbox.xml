<?xml version="1.0" encoding="UTF-8"?>
<!-- No button or key is bound. For a bound one the X server holds back all input until the window
     manager has had its turn, and on a busy machine a test would look before its click arrived. -->
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <keyboard/>
  <mouse/>
</openbox_config>

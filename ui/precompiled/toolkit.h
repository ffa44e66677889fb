/* The headers of GTK, compiled once, as reading them takes longer than compiling most files of the
 * window. No source includes this: each still names what it needs, and the linter holds it to that.
 */
#include <adwaita.h>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml" xmlns:ant="urn:antares:plcopen:1">
  <fileHeader companyName="Antares" productName="Antares" productVersion="1" creationDateTime="1970-01-01T00:00:00"/>
  <contentHeader name="Gas valve" version="1.0">
    <Comment>A main gas valve, commanded from a SCADA system. Write 1 to open_command or close_command, and set the limit switches in the monitor of slot 3.</Comment>
    <coordinateInfo>
      <fbd><scaling x="10" y="10"/></fbd>
      <ld><scaling x="10" y="10"/></ld>
      <sfc><scaling x="10" y="10"/></sfc>
    </coordinateInfo>
  </contentHeader>
  <types>
    <dataTypes/>
    <pous>
      <pou name="Commands" pouType="program" globalId="ant2">
        <interface>
          <localVars>
            <variable name="may_open" globalId="ant20">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="named_link"/></data></addData>
              <documentation><xhtml:p>An open command will be obeyed</xhtml:p></documentation>
            </variable>
            <variable name="opening" globalId="ant21">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="named_link"/></data></addData>
              <documentation><xhtml:p>Slot 11, channel 6: the opening solenoid</xhtml:p></documentation>
            </variable>
            <variable name="closing" globalId="ant22">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="named_link"/></data></addData>
              <documentation><xhtml:p>Slot 11, channel 7: the closing solenoid</xhtml:p></documentation>
            </variable>
          </localVars>
          <externalVars>
            <variable name="open_command"><type><BOOL/></type></variable>
            <variable name="close_command"><type><BOOL/></type></variable>
            <variable name="push_button"><type><BOOL/></type></variable>
            <variable name="open_switch"><type><BOOL/></type></variable>
            <variable name="closed_switch"><type><BOOL/></type></variable>
            <variable name="automatic"><type><BOOL/></type></variable>
            <variable name="input_fault"><type><BOOL/></type></variable>
            <variable name="output_fault"><type><BOOL/></type></variable>
          </externalVars>
          <externalVars constant="true">
            <variable name="SLOT_3"><type><INT/></type></variable>
            <variable name="SLOT_11"><type><INT/></type></variable>
            <variable name="HOLD_TIME"><type><TIME/></type></variable>
          </externalVars>
          <localVars>
            <variable name="reporting"><type><derived name="SR"/></type></variable>
            <variable name="open_hold"><type><derived name="OFF_DELAY"/></type></variable>
            <variable name="close_hold"><type><derived name="OFF_DELAY"/></type></variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <comment localId="23" width="300" height="500">
              <position x="20" y="20"/>
              <content><xhtml:p>Slot 3: the limit switches and the mode.</xhtml:p></content>
            </comment>
            <block localId="24" width="90" height="370" typeName="READ_DAI16">
              <position x="100" y="70"/>
              <inputVariables>
                <variable formalParameter="Slot">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>SLOT_3</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L01"><connectionPointOut><relPosition x="90" y="40"/></connectionPointOut></variable>
                <variable formalParameter="L02"><connectionPointOut><relPosition x="90" y="60"/></connectionPointOut></variable>
                <variable formalParameter="L03"><connectionPointOut><relPosition x="90" y="80"/></connectionPointOut></variable>
                <variable formalParameter="L04"><connectionPointOut><relPosition x="90" y="100"/><expression>open_switch</expression></connectionPointOut></variable>
                <variable formalParameter="L05"><connectionPointOut><relPosition x="90" y="120"/><expression>closed_switch</expression></connectionPointOut></variable>
                <variable formalParameter="L06"><connectionPointOut><relPosition x="90" y="140"/><expression>automatic</expression></connectionPointOut></variable>
                <variable formalParameter="L07"><connectionPointOut><relPosition x="90" y="160"/></connectionPointOut></variable>
                <variable formalParameter="L08"><connectionPointOut><relPosition x="90" y="180"/></connectionPointOut></variable>
                <variable formalParameter="L09"><connectionPointOut><relPosition x="90" y="200"/></connectionPointOut></variable>
                <variable formalParameter="L10"><connectionPointOut><relPosition x="90" y="220"/></connectionPointOut></variable>
                <variable formalParameter="L11"><connectionPointOut><relPosition x="90" y="240"/></connectionPointOut></variable>
                <variable formalParameter="L12"><connectionPointOut><relPosition x="90" y="260"/></connectionPointOut></variable>
                <variable formalParameter="L13"><connectionPointOut><relPosition x="90" y="280"/></connectionPointOut></variable>
                <variable formalParameter="L14"><connectionPointOut><relPosition x="90" y="300"/></connectionPointOut></variable>
                <variable formalParameter="L15"><connectionPointOut><relPosition x="90" y="320"/></connectionPointOut></variable>
                <variable formalParameter="L16"><connectionPointOut><relPosition x="90" y="340"/></connectionPointOut></variable>
                <variable formalParameter="Fault"><connectionPointOut><relPosition x="90" y="360"/><expression>input_fault</expression></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="inputs"/></data></addData>
            </block>
            <comment localId="25" width="970" height="210">
              <position x="340" y="20"/>
              <content><xhtml:p>Opening needs automatic mode and a healthy input module. Until the valve gives its first signal after a load, its mode is unknown and blocks nothing.</xhtml:p></content>
            </comment>
            <block localId="26" width="70" height="90" typeName="OR">
              <position x="470" y="90"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>open_switch</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>closed_switch</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>automatic</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="any_signal"/></data></addData>
            </block>
            <block localId="27" width="60" height="70" typeName="SR" instanceName="reporting">
              <position x="570" y="90"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="26" formalParameter="OUT" globalId="ant28"><position x="570" y="130"/><position x="540" y="130"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn><relPosition x="0" y="60"/></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="29" width="80" height="70" typeName="F0026">
              <position x="770" y="90"/>
              <inputVariables>
                <variable formalParameter="L01">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="27" formalParameter="Q1" globalId="ant30"><position x="770" y="130"/><position x="630" y="130"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="L02" negated="true">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>automatic</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="80" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="manual" input_count="2"/></data></addData>
            </block>
            <block localId="31" width="80" height="70" typeName="F0026">
              <position x="990" y="90"/>
              <inputVariables>
                <variable formalParameter="L01" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="29" formalParameter="L" globalId="ant32"><position x="990" y="130"/><position x="850" y="130"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="L02" negated="true">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>input_fault</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="80" y="40"/><expression>may_open</expression></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="permit" input_count="2"/></data></addData>
            </block>
            <block localId="33" width="120" height="70" typeName="TRANSMIT_LOGIC">
              <position x="1150" y="150"/>
              <inputVariables>
                <variable formalParameter="L">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>may_open</expression></connectionPointIn>
                </variable>
                <variable formalParameter="Addr">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>&amp;push_button</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables/>
            </block>
            <comment localId="34" width="970" height="270">
              <position x="340" y="250"/>
              <content><xhtml:p>A command is read once and held for HOLD_TIME. Close is always obeyed: it cuts an opening short, and an open command that comes meanwhile is dropped. So the two solenoids are never on together.</xhtml:p></content>
            </comment>
            <block localId="35" width="90" height="50" typeName="TAKE_LOGIC">
              <position x="470" y="320"/>
              <inputVariables>
                <variable formalParameter="Addr">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>&amp;open_command</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="90" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="36" width="80" height="90" typeName="F0026">
              <position x="690" y="320"/>
              <inputVariables>
                <variable formalParameter="L01">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="35" formalParameter="L" globalId="ant37"><position x="690" y="360"/><position x="560" y="360"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="L02">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>may_open</expression></connectionPointIn>
                </variable>
                <variable formalParameter="L03" negated="true">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>closing</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="80" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="accept"/></data></addData>
            </block>
            <block localId="38" width="90" height="70" typeName="OFF_DELAY" instanceName="open_hold">
              <position x="940" y="320"/>
              <inputVariables>
                <variable formalParameter="Clck">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="36" formalParameter="L" globalId="ant39"><position x="940" y="360"/><position x="770" y="360"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="Time">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>HOLD_TIME</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="90" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="40" width="80" height="70" typeName="F0026">
              <position x="1130" y="320"/>
              <inputVariables>
                <variable formalParameter="L01">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="38" formalParameter="L" globalId="ant41"><position x="1130" y="360"/><position x="1030" y="360"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="L02" negated="true">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>closing</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="80" y="40"/><expression>opening</expression></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="interlock" input_count="2"/></data></addData>
            </block>
            <block localId="42" width="90" height="50" typeName="TAKE_LOGIC">
              <position x="470" y="440"/>
              <inputVariables>
                <variable formalParameter="Addr">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>&amp;close_command</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="90" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="43" width="90" height="70" typeName="OFF_DELAY" instanceName="close_hold">
              <position x="940" y="440"/>
              <inputVariables>
                <variable formalParameter="Clck">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="42" formalParameter="L" globalId="ant44"><position x="940" y="480"/><position x="560" y="480"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="Time">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>HOLD_TIME</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="90" y="40"/><expression>closing</expression></connectionPointOut></variable>
              </outputVariables>
            </block>
            <comment localId="45" width="360" height="500">
              <position x="1330" y="20"/>
              <content><xhtml:p>Slot 11: the solenoids.</xhtml:p></content>
            </comment>
            <block localId="46" width="100" height="370" typeName="WRITE_DDO16">
              <position x="1450" y="90"/>
              <inputVariables>
                <variable formalParameter="Slot">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>SLOT_11</expression></connectionPointIn>
                </variable>
                <variable formalParameter="L01">
                  <connectionPointIn><relPosition x="0" y="60"/></connectionPointIn>
                </variable>
                <variable formalParameter="L02">
                  <connectionPointIn><relPosition x="0" y="80"/></connectionPointIn>
                </variable>
                <variable formalParameter="L03">
                  <connectionPointIn><relPosition x="0" y="100"/></connectionPointIn>
                </variable>
                <variable formalParameter="L04">
                  <connectionPointIn><relPosition x="0" y="120"/></connectionPointIn>
                </variable>
                <variable formalParameter="L05">
                  <connectionPointIn><relPosition x="0" y="140"/></connectionPointIn>
                </variable>
                <variable formalParameter="L06">
                  <connectionPointIn><relPosition x="0" y="160"/><expression>opening</expression></connectionPointIn>
                </variable>
                <variable formalParameter="L07">
                  <connectionPointIn><relPosition x="0" y="180"/><expression>closing</expression></connectionPointIn>
                </variable>
                <variable formalParameter="L08">
                  <connectionPointIn><relPosition x="0" y="200"/></connectionPointIn>
                </variable>
                <variable formalParameter="L09">
                  <connectionPointIn><relPosition x="0" y="220"/></connectionPointIn>
                </variable>
                <variable formalParameter="L10">
                  <connectionPointIn><relPosition x="0" y="240"/></connectionPointIn>
                </variable>
                <variable formalParameter="L11">
                  <connectionPointIn><relPosition x="0" y="260"/></connectionPointIn>
                </variable>
                <variable formalParameter="L12">
                  <connectionPointIn><relPosition x="0" y="280"/></connectionPointIn>
                </variable>
                <variable formalParameter="L13">
                  <connectionPointIn><relPosition x="0" y="300"/></connectionPointIn>
                </variable>
                <variable formalParameter="L14">
                  <connectionPointIn><relPosition x="0" y="320"/></connectionPointIn>
                </variable>
                <variable formalParameter="L15">
                  <connectionPointIn><relPosition x="0" y="340"/></connectionPointIn>
                </variable>
                <variable formalParameter="L16">
                  <connectionPointIn><relPosition x="0" y="360"/></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Fault"><connectionPointOut><relPosition x="100" y="40"/><expression>output_fault</expression></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="outputs"/></data></addData>
            </block>
          </FBD>
        </body>
      </pou>
      <pou name="States" pouType="program" globalId="ant3">
        <interface>
          <externalVars>
            <variable name="valve_faulty"><type><BOOL/></type></variable>
            <variable name="valve_open"><type><BOOL/></type></variable>
            <variable name="valve_closed"><type><BOOL/></type></variable>
            <variable name="not_automatic"><type><BOOL/></type></variable>
            <variable name="open_switch"><type><BOOL/></type></variable>
            <variable name="closed_switch"><type><BOOL/></type></variable>
            <variable name="automatic"><type><BOOL/></type></variable>
            <variable name="input_fault"><type><BOOL/></type></variable>
            <variable name="output_fault"><type><BOOL/></type></variable>
          </externalVars>
          <externalVars constant="true">
            <variable name="TRAVEL_TIME"><type><TIME/></type></variable>
          </externalVars>
          <localVars>
            <variable name="late"><type><derived name="TON"/></type></variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <comment localId="47" width="970" height="330">
              <position x="20" y="20"/>
              <content><xhtml:p>The position and the mode, for the SCADA system. A position counts only while the other limit switch is off.</xhtml:p></content>
            </comment>
            <block localId="48" width="80" height="70" typeName="F0026">
              <position x="180" y="70"/>
              <inputVariables>
                <variable formalParameter="L01">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>open_switch</expression></connectionPointIn>
                </variable>
                <variable formalParameter="L02" negated="true">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>closed_switch</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="80" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="is_open" input_count="2"/></data></addData>
            </block>
            <block localId="49" width="120" height="70" typeName="TRANSMIT_LOGIC">
              <position x="840" y="70"/>
              <inputVariables>
                <variable formalParameter="L">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="48" formalParameter="L" globalId="ant50"><position x="840" y="110"/><position x="260" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="Addr">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>&amp;valve_open</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables/>
            </block>
            <block localId="51" width="80" height="70" typeName="F0026">
              <position x="180" y="170"/>
              <inputVariables>
                <variable formalParameter="L01">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>closed_switch</expression></connectionPointIn>
                </variable>
                <variable formalParameter="L02" negated="true">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>open_switch</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="80" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="is_closed" input_count="2"/></data></addData>
            </block>
            <block localId="52" width="120" height="70" typeName="TRANSMIT_LOGIC">
              <position x="840" y="170"/>
              <inputVariables>
                <variable formalParameter="L">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="51" formalParameter="L" globalId="ant53"><position x="840" y="210"/><position x="260" y="210"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="Addr">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>&amp;valve_closed</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables/>
            </block>
            <block localId="54" width="60" height="50" typeName="F0000">
              <position x="180" y="270"/>
              <inputVariables>
                <variable formalParameter="IN" negated="true">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>automatic</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="55" width="120" height="70" typeName="TRANSMIT_LOGIC">
              <position x="840" y="270"/>
              <inputVariables>
                <variable formalParameter="L">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="54" formalParameter="OUT" globalId="ant56"><position x="840" y="310"/><position x="240" y="310"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="Addr">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>&amp;not_automatic</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables/>
            </block>
            <comment localId="57" width="970" height="250">
              <position x="20" y="370"/>
              <content><xhtml:p>The valve is faulty when both limit switches are on, when neither has been for TRAVEL_TIME, or when a module fails. A fault is shown to the operator, who may still need to move the valve.</xhtml:p></content>
            </comment>
            <block localId="58" width="80" height="70" typeName="F0026">
              <position x="180" y="440"/>
              <inputVariables>
                <variable formalParameter="L01">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>open_switch</expression></connectionPointIn>
                </variable>
                <variable formalParameter="L02">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>closed_switch</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="80" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="both" input_count="2"/></data></addData>
            </block>
            <block localId="59" width="80" height="70" typeName="F0026">
              <position x="180" y="540"/>
              <inputVariables>
                <variable formalParameter="L01" negated="true">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>open_switch</expression></connectionPointIn>
                </variable>
                <variable formalParameter="L02" negated="true">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>closed_switch</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="L"><connectionPointOut><relPosition x="80" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="neither" input_count="2"/></data></addData>
            </block>
            <block localId="60" width="60" height="70" typeName="TON" instanceName="late">
              <position x="410" y="540"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="59" formalParameter="L" globalId="ant61"><position x="410" y="580"/><position x="260" y="580"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>TRAVEL_TIME</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="62" width="70" height="110" typeName="OR">
              <position x="630" y="440"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="58" formalParameter="L" globalId="ant63"><position x="630" y="480"/><position x="260" y="480"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="60" formalParameter="Q" globalId="ant64"><position x="630" y="500"/><position x="470" y="580"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>input_fault</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN4">
                  <connectionPointIn><relPosition x="0" y="100"/><expression>output_fault</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="faulty"/></data></addData>
            </block>
            <block localId="65" width="120" height="70" typeName="TRANSMIT_LOGIC">
              <position x="840" y="440"/>
              <inputVariables>
                <variable formalParameter="L">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="62" formalParameter="OUT" globalId="ant66"><position x="840" y="480"/><position x="700" y="480"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="Addr">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>&amp;valve_faulty</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables/>
            </block>
          </FBD>
        </body>
        <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:diagram position="1"/></data></addData>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="Plant">
        <resource name="Controller">
          <task name="Commands_task" interval="T#50ms" priority="0">
            <pouInstance name="Commands_instance" typeName="Commands"/>
          </task>
          <task name="States_task" interval="T#50ms" priority="0">
            <pouInstance name="States_instance" typeName="States"/>
          </task>
        </resource>
        <globalVars>
          <variable name="open_command" address="%IX77" globalId="ant4">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>From the SCADA system: open the valve; reset after read</xhtml:p></documentation>
          </variable>
          <variable name="close_command" address="%IX78" globalId="ant5">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>From the SCADA system: close the valve; reset after read</xhtml:p></documentation>
          </variable>
          <variable name="valve_faulty" address="%QX189" globalId="ant6">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>The limit switches make no sense, or a module has failed</xhtml:p></documentation>
          </variable>
          <variable name="valve_open" address="%QX190" globalId="ant7">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>The valve is open</xhtml:p></documentation>
          </variable>
          <variable name="valve_closed" address="%QX191" globalId="ant8">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>The valve is closed</xhtml:p></documentation>
          </variable>
          <variable name="not_automatic" address="%QX192" globalId="ant9">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>The mode switch is not at automatic</xhtml:p></documentation>
          </variable>
          <variable name="push_button" address="%QX193" globalId="ant10">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>The operator's Open button will be obeyed</xhtml:p></documentation>
          </variable>
          <variable name="open_switch" globalId="ant11">
            <type><BOOL/></type>
            <documentation><xhtml:p>Slot 3, channel 4: the open limit switch</xhtml:p></documentation>
          </variable>
          <variable name="closed_switch" globalId="ant12">
            <type><BOOL/></type>
            <documentation><xhtml:p>Slot 3, channel 5: the closed limit switch</xhtml:p></documentation>
          </variable>
          <variable name="automatic" globalId="ant13">
            <type><BOOL/></type>
            <documentation><xhtml:p>Slot 3, channel 6: the mode switch</xhtml:p></documentation>
          </variable>
          <variable name="input_fault" globalId="ant14">
            <type><BOOL/></type>
            <documentation><xhtml:p>The input module is faulty or absent</xhtml:p></documentation>
          </variable>
          <variable name="output_fault" globalId="ant15">
            <type><BOOL/></type>
            <documentation><xhtml:p>The output module is faulty or absent</xhtml:p></documentation>
          </variable>
        </globalVars>
        <globalVars constant="true">
          <variable name="SLOT_3" globalId="ant16">
            <type><INT/></type>
            <initialValue><simpleValue value="3"/></initialValue>
            <documentation><xhtml:p>The CT1DAI16</xhtml:p></documentation>
          </variable>
          <variable name="SLOT_11" globalId="ant17">
            <type><INT/></type>
            <initialValue><simpleValue value="11"/></initialValue>
            <documentation><xhtml:p>The CT1DDO16</xhtml:p></documentation>
          </variable>
          <variable name="HOLD_TIME" globalId="ant18">
            <type><TIME/></type>
            <initialValue><simpleValue value="T#2s"/></initialValue>
            <documentation><xhtml:p>How long a command keeps its solenoid on</xhtml:p></documentation>
          </variable>
          <variable name="TRAVEL_TIME" globalId="ant19">
            <type><TIME/></type>
            <initialValue><simpleValue value="T#10s"/></initialValue>
            <documentation><xhtml:p>The longest that the valve may be between its limit switches</xhtml:p></documentation>
          </variable>
        </globalVars>
      </configuration>
    </configurations>
  </instances>
  <addData>
    <data name="urn:antares:plcopen:1" handleUnknown="preserve">
      <ant:project next_id="67">
        <ant:settings>
          <ant:parameter key="com1.protocol" value="modbus-master"/>
          <ant:parameter key="com2.protocol" value="modbus-slave"/>
          <ant:parameter key="size.in.logic" value="160"/>
          <ant:parameter key="size.out.logic" value="256"/>
          <ant:parameter key="slot.11" value="CT1DDO16"/>
          <ant:parameter key="slot.3" value="CT1DAI16"/>
        </ant:settings>
      </ant:project>
    </data>
  </addData>
</project>

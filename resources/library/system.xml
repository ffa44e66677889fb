<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml" xmlns:ant="urn:antares:plcopen:1">
  <fileHeader companyName="Antares" productName="Antares" productVersion="1" creationDateTime="1970-01-01T00:00:00"/>
  <contentHeader name="System library" version="1.0">
    <Comment>The composites that come with Antares.</Comment>
    <coordinateInfo>
      <fbd><scaling x="10" y="10"/></fbd>
      <ld><scaling x="10" y="10"/></ld>
      <sfc><scaling x="10" y="10"/></sfc>
    </coordinateInfo>
  </contentHeader>
  <types>
    <dataTypes/>
    <pous>
      <pou name="Motor" pouType="functionBlock" globalId="ant2">
        <interface>
          <inputVars>
            <variable name="Start" globalId="ant3">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>Starts the motor as it rises</xhtml:p></documentation>
            </variable>
            <variable name="Stop" globalId="ant4">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>Stops the motor; wins over Start</xhtml:p></documentation>
            </variable>
            <variable name="Permit" globalId="ant5">
              <type><BOOL/></type>
              <initialValue><simpleValue value="TRUE"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>The interlock: FALSE stops the motor</xhtml:p></documentation>
            </variable>
            <variable name="Running" globalId="ant6">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>The contactor has closed</xhtml:p></documentation>
            </variable>
            <variable name="Reset" globalId="ant7">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>Clears a trip</xhtml:p></documentation>
            </variable>
          </inputVars>
          <outputVars>
            <variable name="Run" globalId="ant8">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Command to the contactor</xhtml:p></documentation>
            </variable>
            <variable name="Fault" globalId="ant9">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Tripped, until Reset</xhtml:p></documentation>
            </variable>
          </outputVars>
          <localVars>
            <variable name="AnswerTime" globalId="ant10">
              <type><TIME/></type>
              <initialValue><simpleValue value="T#2s"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="attribute"/></data></addData>
              <documentation><xhtml:p>How long Running may disagree with Run</xhtml:p></documentation>
            </variable>
            <variable name="command"><type><derived name="RS"/></type></variable>
            <variable name="wait"><type><derived name="TON"/></type></variable>
            <variable name="trip"><type><derived name="SR"/></type></variable>
            <variable name="tripped"><type><derived name="FEEDBACK"/></type></variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <comment localId="11" width="900" height="430">
              <position x="20" y="20"/>
              <content><xhtml:p>Start latches Run; Stop, a lost Permit or a trip drops it. If Running disagrees with Run for AnswerTime, the motor trips.</xhtml:p></content>
            </comment>
            <block localId="12" width="70" height="90" typeName="OR">
              <position x="200" y="140"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="20" globalId="ant21"><position x="200" y="180"/><position x="130" y="180"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="22" globalId="ant23"><position x="200" y="200"/><position x="130" y="210"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="17" formalParameter="OUT" globalId="ant36"><position x="200" y="220"/><position x="880" y="390"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="halt"/></data></addData>
            </block>
            <block localId="13" width="60" height="70" typeName="RS" instanceName="command">
              <position x="360" y="70"/>
              <inputVariables>
                <variable formalParameter="S" edge="rising">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="18" globalId="ant19"><position x="360" y="110"/><position x="130" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R1">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="12" formalParameter="OUT" globalId="ant24"><position x="360" y="130"/><position x="270" y="180"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="14" width="70" height="70" typeName="XOR">
              <position x="360" y="260"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>Run</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="27" globalId="ant28"><position x="360" y="320"/><position x="300" y="320"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="disagrees"/></data></addData>
            </block>
            <block localId="15" width="60" height="70" typeName="TON" instanceName="wait">
              <position x="540" y="260"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="14" formalParameter="OUT" globalId="ant29"><position x="540" y="300"/><position x="430" y="300"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>AnswerTime</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="16" width="60" height="70" typeName="SR" instanceName="trip">
              <position x="690" y="260"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="15" formalParameter="Q" globalId="ant30"><position x="690" y="300"/><position x="600" y="300"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="31" globalId="ant32"><position x="690" y="320"/><position x="640" y="360"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="17" width="80" height="50" typeName="FEEDBACK" instanceName="tripped">
              <position x="800" y="350"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="16" formalParameter="Q1" globalId="ant35"><position x="800" y="390"/><position x="750" y="300"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="80" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <inVariable localId="18" width="80" height="20">
              <position x="50" y="100"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>Start</expression>
            </inVariable>
            <inVariable localId="20" width="70" height="20">
              <position x="60" y="170"/>
              <connectionPointOut><relPosition x="70" y="10"/></connectionPointOut>
              <expression>Stop</expression>
            </inVariable>
            <inVariable localId="22" width="90" height="20">
              <position x="40" y="200"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>Permit</expression>
            </inVariable>
            <outVariable localId="25" width="70" height="20">
              <position x="820" y="100"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="13" formalParameter="Q1" globalId="ant26"><position x="820" y="110"/><position x="420" y="110"/></connection>
              </connectionPointIn>
              <expression>Run</expression>
            </outVariable>
            <inVariable localId="27" width="90" height="20">
              <position x="210" y="310"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>Running</expression>
            </inVariable>
            <inVariable localId="31" width="80" height="20">
              <position x="560" y="350"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>Reset</expression>
            </inVariable>
            <outVariable localId="33" width="80" height="20">
              <position x="820" y="290"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="16" formalParameter="Q1" globalId="ant34"><position x="820" y="300"/><position x="750" y="300"/></connection>
              </connectionPointIn>
              <expression>Fault</expression>
            </outVariable>
          </FBD>
        </body>
        <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:diagram version_major="1"/></data></addData>
        <documentation><xhtml:p>A motor with start and stop commands and an interlock. It trips when Running disagrees with Run for too long, and stays off when the trip is cleared.</xhtml:p></documentation>
      </pou>
      <pou name="Valve" pouType="functionBlock" globalId="ant37">
        <interface>
          <inputVars>
            <variable name="Open" globalId="ant38">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>Starts opening as it rises</xhtml:p></documentation>
            </variable>
            <variable name="Close" globalId="ant39">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>Starts closing as it rises; wins over Open</xhtml:p></documentation>
            </variable>
            <variable name="Opened" globalId="ant40">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>The open limit switch</xhtml:p></documentation>
            </variable>
            <variable name="Closed" globalId="ant41">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>The closed limit switch</xhtml:p></documentation>
            </variable>
            <variable name="Reset" globalId="ant42">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>Clears a trip</xhtml:p></documentation>
            </variable>
          </inputVars>
          <outputVars>
            <variable name="Opening" globalId="ant43">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Command to drive open</xhtml:p></documentation>
            </variable>
            <variable name="Closing" globalId="ant44">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Command to drive closed</xhtml:p></documentation>
            </variable>
            <variable name="Fault" globalId="ant45">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Tripped, until Reset</xhtml:p></documentation>
            </variable>
          </outputVars>
          <localVars>
            <variable name="TravelTime" globalId="ant46">
              <type><TIME/></type>
              <initialValue><simpleValue value="T#30s"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="attribute"/></data></addData>
              <documentation><xhtml:p>The longest time from one limit to the other</xhtml:p></documentation>
            </variable>
            <variable name="blocked" globalId="ant47">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="named_link"/></data></addData>
              <documentation><xhtml:p>Fault, one cycle late</xhtml:p></documentation>
            </variable>
            <variable name="opening_on"><type><derived name="RS"/></type></variable>
            <variable name="closing_on"><type><derived name="RS"/></type></variable>
            <variable name="open_time"><type><derived name="TON"/></type></variable>
            <variable name="close_time"><type><derived name="TON"/></type></variable>
            <variable name="trip"><type><derived name="SR"/></type></variable>
            <variable name="tripped"><type><derived name="FEEDBACK"/></type></variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <comment localId="48" width="900" height="330">
              <position x="20" y="20"/>
              <content><xhtml:p>A command drives the valve until its limit switch, the opposite command or a trip. The two outputs are never on together.</xhtml:p></content>
            </comment>
            <block localId="49" width="70" height="90" typeName="OR">
              <position x="240" y="110"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="55" globalId="ant56"><position x="240" y="150"/><position x="130" y="150"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>Opened</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>blocked</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="end_opening"/></data></addData>
            </block>
            <block localId="50" width="60" height="70" typeName="RS" instanceName="opening_on">
              <position x="420" y="70"/>
              <inputVariables>
                <variable formalParameter="S" edge="rising">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="53" globalId="ant54"><position x="420" y="110"/><position x="130" y="80"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R1">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="49" formalParameter="OUT" globalId="ant57"><position x="420" y="130"/><position x="310" y="150"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="51" width="70" height="90" typeName="OR">
              <position x="240" y="250"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="62" globalId="ant63"><position x="240" y="290"/><position x="130" y="290"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>Closed</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>blocked</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="end_closing"/></data></addData>
            </block>
            <block localId="52" width="60" height="70" typeName="RS" instanceName="closing_on">
              <position x="420" y="180"/>
              <inputVariables>
                <variable formalParameter="S" edge="rising">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="60" globalId="ant61"><position x="420" y="220"/><position x="130" y="220"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R1">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="51" formalParameter="OUT" globalId="ant64"><position x="420" y="240"/><position x="310" y="290"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <inVariable localId="53" width="70" height="20">
              <position x="60" y="70"/>
              <connectionPointOut><relPosition x="70" y="10"/></connectionPointOut>
              <expression>Open</expression>
            </inVariable>
            <inVariable localId="55" width="80" height="20">
              <position x="50" y="140"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>Close</expression>
            </inVariable>
            <outVariable localId="58" width="90" height="20">
              <position x="800" y="100"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="50" formalParameter="Q1" globalId="ant59"><position x="800" y="110"/><position x="480" y="110"/></connection>
              </connectionPointIn>
              <expression>Opening</expression>
            </outVariable>
            <inVariable localId="60" width="80" height="20">
              <position x="50" y="210"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>Close</expression>
            </inVariable>
            <inVariable localId="62" width="90" height="20">
              <position x="40" y="280"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>Opening</expression>
            </inVariable>
            <outVariable localId="65" width="90" height="20">
              <position x="800" y="210"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="52" formalParameter="Q1" globalId="ant66"><position x="800" y="220"/><position x="480" y="220"/></connection>
              </connectionPointIn>
              <expression>Closing</expression>
            </outVariable>
            <comment localId="67" width="900" height="340">
              <position x="20" y="370"/>
              <content><xhtml:p>Supervision: too long a travel, or both limit switches at once.</xhtml:p></content>
            </comment>
            <block localId="68" width="60" height="70" typeName="TON" instanceName="open_time">
              <position x="240" y="420"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="74" globalId="ant75"><position x="240" y="460"/><position x="130" y="460"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>TravelTime</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="69" width="60" height="70" typeName="TON" instanceName="close_time">
              <position x="240" y="520"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="76" globalId="ant77"><position x="240" y="560"/><position x="130" y="560"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>TravelTime</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="70" width="70" height="70" typeName="AND">
              <position x="240" y="620"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="78" globalId="ant79"><position x="240" y="660"/><position x="130" y="660"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>Closed</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="both_limits"/></data></addData>
            </block>
            <block localId="71" width="70" height="90" typeName="OR">
              <position x="420" y="420"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="68" formalParameter="Q" globalId="ant80"><position x="420" y="460"/><position x="300" y="460"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="69" formalParameter="Q" globalId="ant81"><position x="420" y="480"/><position x="300" y="560"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="70" formalParameter="OUT" globalId="ant82"><position x="420" y="500"/><position x="310" y="660"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="72" width="60" height="70" typeName="SR" instanceName="trip">
              <position x="610" y="420"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="71" formalParameter="OUT" globalId="ant83"><position x="610" y="460"/><position x="490" y="460"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>Reset</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="73" width="80" height="50" typeName="FEEDBACK" instanceName="tripped">
              <position x="720" y="520"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="72" formalParameter="Q1" globalId="ant86"><position x="720" y="560"/><position x="670" y="460"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="80" y="40"/><expression>blocked</expression></connectionPointOut></variable>
              </outputVariables>
            </block>
            <inVariable localId="74" width="90" height="20">
              <position x="40" y="450"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>Opening</expression>
            </inVariable>
            <inVariable localId="76" width="90" height="20">
              <position x="40" y="550"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>Closing</expression>
            </inVariable>
            <inVariable localId="78" width="90" height="20">
              <position x="40" y="650"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>Opened</expression>
            </inVariable>
            <outVariable localId="84" width="80" height="20">
              <position x="800" y="450"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="72" formalParameter="Q1" globalId="ant85"><position x="800" y="460"/><position x="670" y="460"/></connection>
              </connectionPointIn>
              <expression>Fault</expression>
            </outVariable>
          </FBD>
        </body>
        <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:diagram position="1" version_major="1"/></data></addData>
        <documentation><xhtml:p>A motorised valve with limit switches. It drives until the switch is reached, and trips when that takes too long or both switches are on.</xhtml:p></documentation>
      </pou>
      <pou name="AnalogAlarm" pouType="functionBlock" globalId="ant87">
        <interface>
          <inputVars>
            <variable name="Value" globalId="ant88">
              <type><REAL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>The measured value</xhtml:p></documentation>
            </variable>
          </inputVars>
          <outputVars>
            <variable name="HighHigh" globalId="ant89">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Above LimitHH</xhtml:p></documentation>
            </variable>
            <variable name="High" globalId="ant90">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Above LimitH</xhtml:p></documentation>
            </variable>
            <variable name="Low" globalId="ant91">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Below LimitL</xhtml:p></documentation>
            </variable>
            <variable name="LowLow" globalId="ant92">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Below LimitLL</xhtml:p></documentation>
            </variable>
            <variable name="Alarm" globalId="ant93">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Any of the four</xhtml:p></documentation>
            </variable>
          </outputVars>
          <localVars>
            <variable name="LimitHH" globalId="ant94">
              <type><REAL/></type>
              <initialValue><simpleValue value="95.0"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="attribute"/></data></addData>
              <documentation><xhtml:p>The high trip limit</xhtml:p></documentation>
            </variable>
            <variable name="LimitH" globalId="ant95">
              <type><REAL/></type>
              <initialValue><simpleValue value="80.0"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="attribute"/></data></addData>
              <documentation><xhtml:p>The high warning limit</xhtml:p></documentation>
            </variable>
            <variable name="LimitL" globalId="ant96">
              <type><REAL/></type>
              <initialValue><simpleValue value="20.0"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="attribute"/></data></addData>
              <documentation><xhtml:p>The low warning limit</xhtml:p></documentation>
            </variable>
            <variable name="LimitLL" globalId="ant97">
              <type><REAL/></type>
              <initialValue><simpleValue value="5.0"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="attribute"/></data></addData>
              <documentation><xhtml:p>The low trip limit</xhtml:p></documentation>
            </variable>
            <variable name="Hysteresis" globalId="ant98">
              <type><REAL/></type>
              <initialValue><simpleValue value="1.0"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="attribute"/></data></addData>
              <documentation><xhtml:p>How far the value must come back to clear an alarm</xhtml:p></documentation>
            </variable>
            <variable name="Delay" globalId="ant99">
              <type><TIME/></type>
              <initialValue><simpleValue value="T#1s"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="attribute"/></data></addData>
              <documentation><xhtml:p>How long a limit must stay passed</xhtml:p></documentation>
            </variable>
            <variable name="above_hh"><type><derived name="HIGH_ALARM"/></type></variable>
            <variable name="delay_hh"><type><derived name="TON"/></type></variable>
            <variable name="above_h"><type><derived name="HIGH_ALARM"/></type></variable>
            <variable name="delay_h"><type><derived name="TON"/></type></variable>
            <variable name="below_l"><type><derived name="LOW_ALARM"/></type></variable>
            <variable name="delay_l"><type><derived name="TON"/></type></variable>
            <variable name="below_ll"><type><derived name="LOW_ALARM"/></type></variable>
            <variable name="delay_ll"><type><derived name="TON"/></type></variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <comment localId="100" width="900" height="530">
              <position x="20" y="20"/>
              <content><xhtml:p>Each alarm rises once its limit has been passed for Delay, and falls when the value is back by Hysteresis.</xhtml:p></content>
            </comment>
            <inVariable localId="101" width="80" height="20">
              <position x="30" y="100"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>Value</expression>
            </inVariable>
            <block localId="102" width="70" height="110" typeName="OR">
              <position x="710" y="420"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>HighHigh</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>High</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>Low</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN4">
                  <connectionPointIn><relPosition x="0" y="100"/><expression>LowLow</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="103" width="90" height="90" typeName="HIGH_ALARM" instanceName="above_hh">
              <position x="250" y="70"/>
              <inputVariables>
                <variable formalParameter="I">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="101" globalId="ant105"><position x="250" y="110"/><position x="110" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="HLmt">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>LimitHH</expression></connectionPointIn>
                </variable>
                <variable formalParameter="Dlt">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>Hysteresis</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Alrm"><connectionPointOut><relPosition x="90" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="104" width="60" height="70" typeName="TON" instanceName="delay_hh">
              <position x="440" y="70"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="103" formalParameter="Alrm" globalId="ant106"><position x="440" y="110"/><position x="340" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>Delay</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <outVariable localId="107" width="100" height="20">
              <position x="540" y="100"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="104" formalParameter="Q" globalId="ant108"><position x="540" y="110"/><position x="500" y="110"/></connection>
              </connectionPointIn>
              <expression>HighHigh</expression>
            </outVariable>
            <block localId="109" width="90" height="90" typeName="HIGH_ALARM" instanceName="above_h">
              <position x="250" y="190"/>
              <inputVariables>
                <variable formalParameter="I">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="101" globalId="ant111"><position x="250" y="230"/><position x="110" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="HLmt">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>LimitH</expression></connectionPointIn>
                </variable>
                <variable formalParameter="Dlt">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>Hysteresis</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Alrm"><connectionPointOut><relPosition x="90" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="110" width="60" height="70" typeName="TON" instanceName="delay_h">
              <position x="440" y="190"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="109" formalParameter="Alrm" globalId="ant112"><position x="440" y="230"/><position x="340" y="230"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>Delay</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <outVariable localId="113" width="70" height="20">
              <position x="540" y="220"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="110" formalParameter="Q" globalId="ant114"><position x="540" y="230"/><position x="500" y="230"/></connection>
              </connectionPointIn>
              <expression>High</expression>
            </outVariable>
            <block localId="115" width="90" height="90" typeName="LOW_ALARM" instanceName="below_l">
              <position x="250" y="310"/>
              <inputVariables>
                <variable formalParameter="I">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="101" globalId="ant117"><position x="250" y="350"/><position x="110" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="LLmt">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>LimitL</expression></connectionPointIn>
                </variable>
                <variable formalParameter="Dlt">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>Hysteresis</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Alrm"><connectionPointOut><relPosition x="90" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="116" width="60" height="70" typeName="TON" instanceName="delay_l">
              <position x="440" y="310"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="115" formalParameter="Alrm" globalId="ant118"><position x="440" y="350"/><position x="340" y="350"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>Delay</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <outVariable localId="119" width="70" height="20">
              <position x="540" y="340"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="116" formalParameter="Q" globalId="ant120"><position x="540" y="350"/><position x="500" y="350"/></connection>
              </connectionPointIn>
              <expression>Low</expression>
            </outVariable>
            <block localId="121" width="90" height="90" typeName="LOW_ALARM" instanceName="below_ll">
              <position x="250" y="430"/>
              <inputVariables>
                <variable formalParameter="I">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="101" globalId="ant123"><position x="250" y="470"/><position x="110" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="LLmt">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>LimitLL</expression></connectionPointIn>
                </variable>
                <variable formalParameter="Dlt">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>Hysteresis</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Alrm"><connectionPointOut><relPosition x="90" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="122" width="60" height="70" typeName="TON" instanceName="delay_ll">
              <position x="440" y="430"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="121" formalParameter="Alrm" globalId="ant124"><position x="440" y="470"/><position x="340" y="470"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>Delay</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <outVariable localId="125" width="90" height="20">
              <position x="540" y="460"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="122" formalParameter="Q" globalId="ant126"><position x="540" y="470"/><position x="500" y="470"/></connection>
              </connectionPointIn>
              <expression>LowLow</expression>
            </outVariable>
            <outVariable localId="127" width="80" height="20">
              <position x="820" y="450"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="102" formalParameter="OUT" globalId="ant128"><position x="820" y="460"/><position x="780" y="460"/></connection>
              </connectionPointIn>
              <expression>Alarm</expression>
            </outVariable>
          </FBD>
        </body>
        <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:diagram position="2" version_major="1"/></data></addData>
        <documentation><xhtml:p>Four limits on an analog value, with hysteresis and a delay. A value that is not a number raises them all.</xhtml:p></documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="Plant">
        <resource name="Controller"/>
      </configuration>
    </configurations>
  </instances>
  <addData>
    <data name="urn:antares:plcopen:1" handleUnknown="preserve">
      <ant:project next_id="129">
        <ant:settings/>
      </ant:project>
    </data>
  </addData>
</project>

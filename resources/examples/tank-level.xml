<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml" xmlns:ant="urn:antares:plcopen:1">
  <fileHeader companyName="Antares" productName="Antares" productVersion="1" creationDateTime="1970-01-01T00:00:00"/>
  <contentHeader name="Tank level" version="1.0">
    <Comment>A pump keeps a simulated tank between two levels. Force pump_jammed or lockout to see the alarms.</Comment>
    <coordinateInfo>
      <fbd><scaling x="10" y="10"/></fbd>
      <ld><scaling x="10" y="10"/></ld>
      <sfc><scaling x="10" y="10"/></sfc>
    </coordinateInfo>
  </contentHeader>
  <types>
    <dataTypes/>
    <pous>
      <pou name="Control" pouType="program" globalId="ant2">
        <interface>
          <externalVars>
            <variable name="level"><type><REAL/></type></variable>
            <variable name="pump_on"><type><BOOL/></type></variable>
            <variable name="pump_fault"><type><BOOL/></type></variable>
            <variable name="level_alarm"><type><BOOL/></type></variable>
            <variable name="pump_starts"><type><INT/></type></variable>
            <variable name="lockout"><type><BOOL/></type></variable>
            <variable name="reset"><type><BOOL/></type></variable>
            <variable name="running"><type><BOOL/></type></variable>
          </externalVars>
          <externalVars constant="true">
            <variable name="START_AT"><type><REAL/></type></variable>
            <variable name="STOP_AT"><type><REAL/></type></variable>
            <variable name="ALARM_AT"><type><REAL/></type></variable>
          </externalVars>
          <localVars>
            <variable name="filling"><type><derived name="SR"/></type></variable>
            <variable name="pump1"><type><derived name="Pump"/></type></variable>
            <variable name="alarm_delay"><type><derived name="TON"/></type></variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <comment localId="27" width="860" height="260">
              <position x="20" y="20"/>
              <content><xhtml:p>Level control, with hysteresis: the pump starts below START_AT and runs until the level passes STOP_AT.</xhtml:p></content>
            </comment>
            <block localId="28" width="70" height="70" typeName="LT">
              <position x="210" y="70"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="32" globalId="ant33"><position x="210" y="110"/><position x="110" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>START_AT</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="low"/></data></addData>
            </block>
            <block localId="29" width="70" height="70" typeName="GT">
              <position x="210" y="180"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="32" globalId="ant34"><position x="210" y="220"/><position x="110" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>STOP_AT</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="high"/></data></addData>
            </block>
            <block localId="30" width="60" height="70" typeName="SR" instanceName="filling">
              <position x="340" y="70"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="28" formalParameter="OUT" globalId="ant35"><position x="340" y="110"/><position x="280" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="29" formalParameter="OUT" globalId="ant36"><position x="340" y="130"/><position x="280" y="220"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="31" width="120" height="110" typeName="Pump" instanceName="pump1">
              <position x="580" y="70"/>
              <inputVariables>
                <variable formalParameter="Demand">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="30" formalParameter="Q1" globalId="ant37"><position x="580" y="110"/><position x="400" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="Running">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="38" globalId="ant39"><position x="580" y="130"/><position x="530" y="140"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="Lockout">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="40" globalId="ant41"><position x="580" y="150"/><position x="530" y="170"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="Reset">
                  <connectionPointIn>
                    <relPosition x="0" y="100"/>
                    <connection refLocalId="42" globalId="ant43"><position x="580" y="170"/><position x="530" y="200"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Run"><connectionPointOut><relPosition x="120" y="40"/></connectionPointOut></variable>
                <variable formalParameter="Fault"><connectionPointOut><relPosition x="120" y="60"/></connectionPointOut></variable>
                <variable formalParameter="Starts"><connectionPointOut><relPosition x="120" y="80"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <inVariable localId="32" width="80" height="20">
              <position x="30" y="100"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>level</expression>
            </inVariable>
            <inVariable localId="38" width="90" height="20">
              <position x="440" y="130"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>running</expression>
            </inVariable>
            <inVariable localId="40" width="90" height="20">
              <position x="440" y="160"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>lockout</expression>
            </inVariable>
            <inVariable localId="42" width="80" height="20">
              <position x="450" y="190"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>reset</expression>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element reset_after_read="true"/></data></addData>
            </inVariable>
            <outVariable localId="44" width="90" height="20">
              <position x="750" y="100"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="31" formalParameter="Run" globalId="ant45"><position x="750" y="110"/><position x="700" y="110"/></connection>
              </connectionPointIn>
              <expression>pump_on</expression>
            </outVariable>
            <outVariable localId="46" width="110" height="20">
              <position x="750" y="130"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="31" formalParameter="Fault" globalId="ant47"><position x="750" y="140"/><position x="700" y="130"/></connection>
              </connectionPointIn>
              <expression>pump_fault</expression>
            </outVariable>
            <outVariable localId="48" width="120" height="20">
              <position x="750" y="160"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="31" formalParameter="Starts" globalId="ant49"><position x="750" y="170"/><position x="700" y="150"/></connection>
              </connectionPointIn>
              <expression>pump_starts</expression>
            </outVariable>
            <comment localId="50" width="860" height="160">
              <position x="20" y="300"/>
              <content><xhtml:p>Low level alarm, delayed so that a wave does not raise it. Force lockout to TRUE and watch the tank drain.</xhtml:p></content>
            </comment>
            <block localId="51" width="70" height="70" typeName="LT">
              <position x="210" y="370"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="53" globalId="ant54"><position x="210" y="410"/><position x="110" y="410"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>ALARM_AT</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="too_low"/></data></addData>
            </block>
            <block localId="52" width="60" height="70" typeName="TON" instanceName="alarm_delay">
              <position x="400" y="370"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="51" formalParameter="OUT" globalId="ant55"><position x="400" y="410"/><position x="280" y="410"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>T#3s</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <inVariable localId="53" width="80" height="20">
              <position x="30" y="400"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>level</expression>
            </inVariable>
            <outVariable localId="56" width="120" height="20">
              <position x="750" y="400"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="52" formalParameter="Q" globalId="ant57"><position x="750" y="410"/><position x="460" y="410"/></connection>
              </connectionPointIn>
              <expression>level_alarm</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation><xhtml:p>Level control and alarm</xhtml:p></documentation>
      </pou>
      <pou name="Tank" pouType="program" globalId="ant3">
        <interface>
          <localVars>
            <variable name="inflow" globalId="ant17">
              <type><REAL/></type>
              <initialValue><simpleValue value="0.5"/></initialValue>
              <documentation><xhtml:p>What the pump adds, % a cycle</xhtml:p></documentation>
            </variable>
            <variable name="outflow" globalId="ant18">
              <type><REAL/></type>
              <initialValue><simpleValue value="0.2"/></initialValue>
              <documentation><xhtml:p>What the consumers take, % a cycle</xhtml:p></documentation>
            </variable>
          </localVars>
          <externalVars>
            <variable name="level"><type><REAL/></type></variable>
            <variable name="pump_on"><type><BOOL/></type></variable>
            <variable name="pump_jammed"><type><BOOL/></type></variable>
            <variable name="running"><type><BOOL/></type></variable>
          </externalVars>
          <localVars>
            <variable name="contactor"><type><derived name="TON"/></type></variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <comment localId="58" width="860" height="170">
              <position x="20" y="20"/>
              <content><xhtml:p>The contactor closes 300 ms after its command, unless the pump is jammed.</xhtml:p></content>
            </comment>
            <block localId="59" width="70" height="70" typeName="AND">
              <position x="230" y="80"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="61" globalId="ant62"><position x="230" y="120"/><position x="160" y="120"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="63" globalId="ant64"><position x="230" y="140"/><position x="160" y="160"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="60" width="60" height="70" typeName="TON" instanceName="contactor">
              <position x="420" y="80"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="59" formalParameter="OUT" globalId="ant65"><position x="420" y="120"/><position x="300" y="120"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>T#300ms</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <inVariable localId="61" width="90" height="20">
              <position x="70" y="110"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>pump_on</expression>
            </inVariable>
            <inVariable localId="63" width="120" height="20">
              <position x="40" y="150"/>
              <connectionPointOut><relPosition x="120" y="10"/></connectionPointOut>
              <expression>pump_jammed</expression>
            </inVariable>
            <outVariable localId="66" width="90" height="20">
              <position x="770" y="110"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="60" formalParameter="Q" globalId="ant67"><position x="770" y="120"/><position x="480" y="120"/></connection>
              </connectionPointIn>
              <expression>running</expression>
            </outVariable>
            <comment localId="68" width="860" height="200">
              <position x="20" y="210"/>
              <content><xhtml:p>The tank: each cycle the level gains the inflow and loses the outflow, within 0 to 100 %.</xhtml:p></content>
            </comment>
            <block localId="69" width="60" height="90" typeName="SEL">
              <position x="190" y="260"/>
              <inputVariables>
                <variable formalParameter="G">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="73" globalId="ant74"><position x="190" y="300"/><position x="130" y="300"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>0.0</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>inflow</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="feed"/></data></addData>
            </block>
            <block localId="70" width="70" height="70" typeName="SUB">
              <position x="360" y="260"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="69" formalParameter="OUT" globalId="ant75"><position x="360" y="300"/><position x="250" y="300"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>outflow</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="balance"/></data></addData>
            </block>
            <block localId="71" width="70" height="70" typeName="ADD">
              <position x="500" y="260"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="70" formalParameter="OUT" globalId="ant76"><position x="500" y="300"/><position x="430" y="300"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="77" globalId="ant78"><position x="500" y="320"/><position x="450" y="370"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="72" width="60" height="90" typeName="LIMIT">
              <position x="640" y="240"/>
              <inputVariables>
                <variable formalParameter="MN">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>0.0</expression></connectionPointIn>
                </variable>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="71" formalParameter="OUT" globalId="ant79"><position x="640" y="300"/><position x="570" y="300"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="MX">
                  <connectionPointIn><relPosition x="0" y="80"/><expression>100.0</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <inVariable localId="73" width="90" height="20">
              <position x="40" y="290"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>running</expression>
            </inVariable>
            <inVariable localId="77" width="80" height="20">
              <position x="370" y="360"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>level</expression>
            </inVariable>
            <outVariable localId="80" width="80" height="20">
              <position x="780" y="270"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="72" formalParameter="OUT" globalId="ant81"><position x="780" y="280"/><position x="700" y="280"/></connection>
              </connectionPointIn>
              <expression>level</expression>
            </outVariable>
          </FBD>
        </body>
        <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:diagram position="1"/></data></addData>
        <documentation><xhtml:p>A model of the plant; disable this page when real signals are connected</xhtml:p></documentation>
      </pou>
      <pou name="Pump" pouType="functionBlock" globalId="ant4">
        <interface>
          <inputVars>
            <variable name="Demand" globalId="ant19">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>The process asks for the pump</xhtml:p></documentation>
            </variable>
            <variable name="Running" globalId="ant20">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>The contactor has closed</xhtml:p></documentation>
            </variable>
            <variable name="Lockout" globalId="ant21">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>Holds the pump off</xhtml:p></documentation>
            </variable>
            <variable name="Reset" globalId="ant22">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_input"/></data></addData>
              <documentation><xhtml:p>Clears a trip</xhtml:p></documentation>
            </variable>
          </inputVars>
          <outputVars>
            <variable name="Run" globalId="ant23">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Command to the contactor</xhtml:p></documentation>
            </variable>
            <variable name="Fault" globalId="ant24">
              <type><BOOL/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>Tripped, until Reset</xhtml:p></documentation>
            </variable>
            <variable name="Starts" globalId="ant25">
              <type><INT/></type>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="composite_output"/></data></addData>
              <documentation><xhtml:p>How often Run has risen</xhtml:p></documentation>
            </variable>
          </outputVars>
          <localVars>
            <variable name="StartTime" globalId="ant26">
              <type><TIME/></type>
              <initialValue><simpleValue value="T#2s"/></initialValue>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag kind="attribute"/></data></addData>
              <documentation><xhtml:p>The longest wait for Running</xhtml:p></documentation>
            </variable>
            <variable name="counter"><type><derived name="CTU"/></type></variable>
            <variable name="wait"><type><derived name="TON"/></type></variable>
            <variable name="trip"><type><derived name="SR"/></type></variable>
            <variable name="tripped"><type><derived name="FEEDBACK"/></type></variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <comment localId="82" width="860" height="430">
              <position x="20" y="20"/>
              <content><xhtml:p>The pump runs on demand. If Running does not follow within StartTime it trips, and stays off until Reset.</xhtml:p></content>
            </comment>
            <block localId="83" width="70" height="90" typeName="AND">
              <position x="200" y="70"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="89" globalId="ant90"><position x="200" y="110"/><position x="130" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="91" globalId="ant92"><position x="200" y="130"/><position x="130" y="150"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="88" formalParameter="OUT" globalId="ant108"><position x="200" y="150"/><position x="840" y="390"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="permit"/></data></addData>
            </block>
            <block localId="84" width="60" height="90" typeName="CTU" instanceName="counter">
              <position x="660" y="140"/>
              <inputVariables>
                <variable formalParameter="CU">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="83" formalParameter="OUT" globalId="ant95"><position x="660" y="180"/><position x="270" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn><relPosition x="0" y="60"/></connectionPointIn>
                </variable>
                <variable formalParameter="PV">
                  <connectionPointIn><relPosition x="0" y="80"/></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="CV"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="85" width="70" height="70" typeName="AND">
              <position x="330" y="260"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="83" formalParameter="OUT" globalId="ant98"><position x="330" y="300"/><position x="270" y="110"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="99" globalId="ant100"><position x="330" y="320"/><position x="290" y="320"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="70" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:element name="no_answer"/></data></addData>
            </block>
            <block localId="86" width="60" height="70" typeName="TON" instanceName="wait">
              <position x="510" y="260"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="85" formalParameter="OUT" globalId="ant101"><position x="510" y="300"/><position x="400" y="300"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn><relPosition x="0" y="60"/><expression>StartTime</expression></connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
                <variable formalParameter="ET"><connectionPointOut><relPosition x="60" y="60"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="87" width="60" height="70" typeName="SR" instanceName="trip">
              <position x="660" y="260"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="86" formalParameter="Q" globalId="ant102"><position x="660" y="300"/><position x="570" y="300"/></connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="103" globalId="ant104"><position x="660" y="320"/><position x="600" y="360"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <block localId="88" width="80" height="50" typeName="FEEDBACK" instanceName="tripped">
              <position x="760" y="350"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="87" formalParameter="Q1" globalId="ant107"><position x="760" y="390"/><position x="720" y="300"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="80" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <inVariable localId="89" width="90" height="20">
              <position x="40" y="100"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>Demand</expression>
            </inVariable>
            <inVariable localId="91" width="90" height="20">
              <position x="40" y="140"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>Lockout</expression>
            </inVariable>
            <outVariable localId="93" width="70" height="20">
              <position x="780" y="100"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="83" formalParameter="OUT" globalId="ant94"><position x="780" y="110"/><position x="270" y="110"/></connection>
              </connectionPointIn>
              <expression>Run</expression>
            </outVariable>
            <outVariable localId="96" width="90" height="20">
              <position x="780" y="190"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="84" formalParameter="CV" globalId="ant97"><position x="780" y="200"/><position x="720" y="200"/></connection>
              </connectionPointIn>
              <expression>Starts</expression>
            </outVariable>
            <inVariable localId="99" width="90" height="20">
              <position x="200" y="310"/>
              <connectionPointOut><relPosition x="90" y="10"/></connectionPointOut>
              <expression>Running</expression>
            </inVariable>
            <inVariable localId="103" width="80" height="20">
              <position x="520" y="350"/>
              <connectionPointOut><relPosition x="80" y="10"/></connectionPointOut>
              <expression>Reset</expression>
            </inVariable>
            <outVariable localId="105" width="80" height="20">
              <position x="780" y="290"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="87" formalParameter="Q1" globalId="ant106"><position x="780" y="300"/><position x="720" y="300"/></connection>
              </connectionPointIn>
              <expression>Fault</expression>
            </outVariable>
          </FBD>
        </body>
        <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:diagram version_major="1"/></data></addData>
        <documentation><xhtml:p>A pump that trips when it does not answer its start command</xhtml:p></documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="Plant">
        <resource name="Controller">
          <task name="Control_task" interval="T#50ms" priority="0">
            <pouInstance name="Control_instance" typeName="Control"/>
          </task>
          <task name="Tank_task" interval="T#50ms" priority="0">
            <pouInstance name="Tank_instance" typeName="Tank"/>
          </task>
        </resource>
        <globalVars>
          <variable name="level" globalId="ant5">
            <type><REAL/></type>
            <initialValue><simpleValue value="45.0"/></initialValue>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag usage="output"/></data></addData>
            <documentation><xhtml:p>Tank level, %</xhtml:p></documentation>
          </variable>
          <variable name="pump_on" address="%QX0" globalId="ant6">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>Command to the pump's contactor</xhtml:p></documentation>
          </variable>
          <variable name="pump_fault" address="%QX1" globalId="ant7">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>The pump did not answer, and has tripped</xhtml:p></documentation>
          </variable>
          <variable name="level_alarm" address="%QX2" globalId="ant8">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>The level is too low</xhtml:p></documentation>
          </variable>
          <variable name="pump_starts" address="%QW0" globalId="ant9">
            <type><INT/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>Starts since the algorithm was loaded</xhtml:p></documentation>
          </variable>
          <variable name="lockout" address="%IX0" globalId="ant10">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>Maintenance switch: holds the pump off</xhtml:p></documentation>
          </variable>
          <variable name="reset" address="%IX1" globalId="ant11">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>Operator's command: clears a trip; reset after read</xhtml:p></documentation>
          </variable>
          <variable name="pump_jammed" address="%IX2" globalId="ant12">
            <type><BOOL/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>For the model: the pump fails to run</xhtml:p></documentation>
          </variable>
          <variable name="running" globalId="ant13">
            <type><BOOL/></type>
            <documentation><xhtml:p>Auxiliary contact of the contactor</xhtml:p></documentation>
          </variable>
        </globalVars>
        <globalVars constant="true">
          <variable name="START_AT" globalId="ant14">
            <type><REAL/></type>
            <initialValue><simpleValue value="40.0"/></initialValue>
            <documentation><xhtml:p>Filling starts below this level, %</xhtml:p></documentation>
          </variable>
          <variable name="STOP_AT" globalId="ant15">
            <type><REAL/></type>
            <initialValue><simpleValue value="70.0"/></initialValue>
            <documentation><xhtml:p>Filling stops above this level, %</xhtml:p></documentation>
          </variable>
          <variable name="ALARM_AT" globalId="ant16">
            <type><REAL/></type>
            <initialValue><simpleValue value="25.0"/></initialValue>
            <documentation><xhtml:p>The alarm level, %</xhtml:p></documentation>
          </variable>
        </globalVars>
      </configuration>
    </configurations>
  </instances>
  <addData>
    <data name="urn:antares:plcopen:1" handleUnknown="preserve">
      <ant:project next_id="109">
        <ant:settings/>
      </ant:project>
    </data>
  </addData>
</project>

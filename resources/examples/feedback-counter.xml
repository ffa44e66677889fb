<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml" xmlns:ant="urn:antares:plcopen:1">
  <fileHeader companyName="Antares" productName="Antares" productVersion="1" creationDateTime="1970-01-01T00:00:00"/>
  <contentHeader name="Feedback counter" version="1.0">
    <Comment>The first example of the Scorpio manual: sum counts 6, 7, 8, 9...</Comment>
    <coordinateInfo>
      <fbd><scaling x="10" y="10"/></fbd>
      <ld><scaling x="10" y="10"/></ld>
      <sfc><scaling x="10" y="10"/></sfc>
    </coordinateInfo>
  </contentHeader>
  <types>
    <dataTypes/>
    <pous>
      <pou name="Main" pouType="program" globalId="ant2">
        <interface>
          <externalVars>
            <variable name="sum"><type><INT/></type></variable>
          </externalVars>
          <localVars>
            <variable name="F0004__6"><type><derived name="F0004"/></type></variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <comment localId="4" width="520" height="230">
              <position x="20" y="20"/>
              <content><xhtml:p>A counter. The Feedback block hands the sum of the last cycle back to I02. In the first cycle there is none, so I02 takes its literal: 1 + 5 gives 6, then 7, 8, 9...</xhtml:p></content>
            </comment>
            <block localId="5" width="80" height="70" typeName="F0040">
              <position x="200" y="90"/>
              <inputVariables>
                <variable formalParameter="I01">
                  <connectionPointIn><relPosition x="0" y="40"/><expression>1</expression></connectionPointIn>
                </variable>
                <variable formalParameter="I02">
                  <connectionPointIn>
                    <relPosition x="0" y="60"/>
                    <connection refLocalId="6" formalParameter="OUT" globalId="ant8"><position x="200" y="150"/><position x="410" y="200"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="I"><connectionPointOut><relPosition x="80" y="40"/></connectionPointOut></variable>
              </outputVariables>
              <addData>
                <data name="urn:antares:plcopen:1" handleUnknown="preserve">
                  <ant:element input_count="2">
                    <ant:pin side="input" pin="I02" binding="literal" literal="5"/>
                  </ant:element>
                </data>
              </addData>
            </block>
            <block localId="6" width="60" height="50" typeName="F0004" instanceName="F0004__6">
              <position x="350" y="160"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="5" formalParameter="I" globalId="ant7"><position x="350" y="200"/><position x="280" y="130"/></connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT"><connectionPointOut><relPosition x="60" y="40"/></connectionPointOut></variable>
              </outputVariables>
            </block>
            <outVariable localId="9" width="70" height="20">
              <position x="440" y="120"/>
              <connectionPointIn>
                <relPosition x="0" y="10"/>
                <connection refLocalId="5" formalParameter="I" globalId="ant10"><position x="440" y="130"/><position x="280" y="130"/></connection>
              </connectionPointIn>
              <expression>sum</expression>
            </outVariable>
          </FBD>
        </body>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="Plant">
        <resource name="Controller">
          <task name="Main_task" interval="T#50ms" priority="0">
            <pouInstance name="Main_instance" typeName="Main"/>
          </task>
        </resource>
        <globalVars>
          <variable name="sum" address="%QW0" globalId="ant3">
            <type><INT/></type>
            <addData><data name="urn:antares:plcopen:1" handleUnknown="preserve"><ant:tag cell="true"/></data></addData>
            <documentation><xhtml:p>The count</xhtml:p></documentation>
          </variable>
        </globalVars>
      </configuration>
    </configurations>
  </instances>
  <addData>
    <data name="urn:antares:plcopen:1" handleUnknown="preserve">
      <ant:project next_id="11">
        <ant:settings/>
      </ant:project>
    </data>
  </addData>
</project>

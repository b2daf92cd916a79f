<!-- Silent unless asked, as with JAVA_OPTS=-Dcouplet.log=debug. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{30}: %msg%n</pattern>
    </encoder>
  </appender>
  <root level="${couplet.log:-off}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>

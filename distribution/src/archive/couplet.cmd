@echo off
rem Starts Couplet on Windows. JAVA_HOME chooses the Java, JAVA_OPTS holds options for the JVM, and
rem COUPLET_CLASSPATH lists jars and folders of your own, with ; between them.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"

rem Only Java 17 and later know this option.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 goto unfit

rem From 24 on the JVM warns that Akka uses sun.misc.Unsafe, unless it is given this option.
set "UNSAFE=--sun-misc-unsafe-memory-access=allow"
"%JAVA%" %UNSAFE% -version >nul 2>&1
if errorlevel 1 set "UNSAFE="

rem The JVM refuses to start with two collectors.
set "COLLECTOR=-XX:+UseParallelGC -XX:GCTimeRatio=9"
"%JAVA%" %COLLECTOR% %JAVA_OPTS% -version >nul 2>&1
if errorlevel 1 set "COLLECTOR="

set "JARS=%~dp0..\couplet.jar"
if defined COUPLET_CLASSPATH set "JARS=%JARS%;%COUPLET_CLASSPATH%"
"%JAVA%" %COLLECTOR% %UNSAFE% -XX:MaxRAMPercentage=75 --enable-native-access=ALL-UNNAMED --add-exports java.base/jdk.internal.module=ALL-UNNAMED %JAVA_OPTS% -cp "%JARS%" couplet.cli.Main %*
exit /b %errorlevel%

:unfit
echo Couplet needs Java 17 or later, but "%JAVA%" is older or was not found. Install it, or set JAVA_HOME. 1>&2
exit /b 1

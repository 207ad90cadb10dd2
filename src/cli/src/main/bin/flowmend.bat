@echo off
rem Runs flowmend. Needs Java 17 or later; JAVA_OPTS, such as -Xmx8g, goes to Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseParallelGC -XX:InlineSmallCode=1000 -XX:FreqInlineSize=100 -XX:MaxRAMPercentage=60 --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%~dp0..\lib\*" org.flowmend.cli.Main %*
exit /b %ERRORLEVEL%

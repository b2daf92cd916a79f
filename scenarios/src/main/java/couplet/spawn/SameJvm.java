package couplet.spawn;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Starts a program on this JDK and with this class path and these JVM options. */
public final class SameJvm {
  /** Options that claim a port or a file, which two processes cannot share. */
  private static final Pattern EXCLUSIVE =
      Pattern.compile(
          "-(agentlib:|agentpath:|javaagent:|Xrun|Xdebug|Xloggc:|Xlog:[^:]*:(?!stdout|stderr|:|$)|Dcom\\.sun\\.management\\."
              + "|XX:(StartFlightRecording|FlightRecorderOptions|ArchiveClassesAtExit|\\+AutoCreateSharedArchive"
              + "|DumpLoadedClassList|LogFile|HeapDumpPath|AOTCacheOutput))");

  /** What these hold is among the JVM's options already. */
  private static final List<String> OPTION_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private SameJvm() {}

  /** A process of a main class. If this JVM was started with -jar, it must be the jar's. */
  public static ProcessBuilder with(Class<?> main, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(shareable(ManagementFactory.getRuntimeMXBean().getInputArguments()));
    String classPath = System.getProperty("java.class.path");
    // Only -jar reads the manifest's export, through which the vector module is loaded.
    if (System.getProperty("sun.java.command", "").startsWith(classPath + " ")) {
      command.addAll(List.of("-jar", classPath));
    } else {
      command.addAll(List.of("-cp", classPath, main.getName()));
    }
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    OPTION_VARIABLES.forEach(builder.environment()::remove);
    return builder;
  }

  /** The options that a second JVM can have too. */
  public static List<String> shareable(List<String> options) {
    return options.stream().filter(option -> !EXCLUSIVE.matcher(option).lookingAt()).toList();
  }
}

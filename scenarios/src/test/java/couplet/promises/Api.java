package couplet.promises;

import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The public Java API, as the {@link API} annotations mark it. The innermost one counts. */
final class Api {
  private Api() {}

  /** The top-level classes of the product. */
  static List<Class<?>> productClasses() throws IOException, ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    for (String module : List.of("solvers", "runtime", "scenarios")) {
      Path sources = Path.of("..", module, "src/main/java");
      try (Stream<Path> files = Files.walk(sources)) {
        for (Path file : files.toList()) {
          String name = sources.relativize(file).toString().replaceAll("[/\\\\]", ".");
          if (name.endsWith(".java") && !name.endsWith("package-info.java")) {
            classes.add(
                Class.forName(name.replaceAll("\\.java$", ""), false, Api.class.getClassLoader()));
          }
        }
      }
    }
    return classes;
  }

  /** Those of these classes, and of the classes within them, that are API. */
  static List<Class<?>> types(List<Class<?>> classes) {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> type : classes) {
      if (holds(type)) {
        types.add(type);
        types.addAll(types(List.of(type.getDeclaredClasses())));
      }
    }
    return types;
  }

  static boolean holds(Class<?> type) {
    if (!visible(type.getModifiers())) {
      return false;
    }
    if (type.isAnnotationPresent(API.class)) {
      return marked(type, API.Status.STABLE);
    }
    return type.isMemberClass()
        ? holds(type.getDeclaringClass())
        : marked(type.getPackage(), API.Status.STABLE);
  }

  /** The constructors, methods and fields of an API type that are API too. */
  static Stream<Member> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .flatMap(Arrays::stream)
        .filter(member -> visible(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !marked((AnnotatedElement) member, API.Status.INTERNAL));
  }

  private static boolean visible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean marked(AnnotatedElement element, API.Status status) {
    API mark = element.getAnnotation(API.class);
    return mark != null && mark.status() == status;
  }
}

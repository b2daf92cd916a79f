package couplet.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A program that was compiled against the API keeps compiling and linking. */
class ApiTest {
  private static final Pattern CLASS_NAME = Pattern.compile("\\b([a-z]\\w*\\.)+[A-Z][\\w$]*");

  private static List<Class<?>> product;
  private static List<Class<?>> types;

  @BeforeAll
  static void findTypes() throws IOException, ClassNotFoundException {
    product = Api.productClasses();
    types = Api.types(product);
  }

  @Test
  void signaturesAreThePinnedOnes() throws IOException {
    Pin.check(
        "api.txt",
        signatures()
            .map(line -> line.replaceAll("java\\.(lang|util(\\.function)?)\\.", ""))
            .toList());
  }

  @Test
  void signaturesNameOnlyTheApiAndTheJdk() {
    assertThat(signatures().flatMap(ApiTest::classNames).distinct())
        .allMatch(name -> name.startsWith("java.") || isApi(name));
  }

  @Test
  void everyPackageSaysWhetherItIsApi() {
    assertThat(product.stream().map(Class::getPackage).distinct())
        .allMatch(pack -> pack.isAnnotationPresent(API.class));
  }

  @Test
  void examplesUseOnlyTheApi() throws IOException {
    List<String> used = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        classNames(Files.readString(file))
            .filter(name -> name.startsWith("couplet."))
            .forEach(used::add);
      }
    }
    assertThat(used).isNotEmpty().allMatch(ApiTest::isApi);
  }

  private static boolean isApi(String name) {
    return types.stream().anyMatch(type -> type.getName().equals(name));
  }

  private static Stream<String> classNames(String text) {
    return CLASS_NAME.matcher(text).results().map(MatchResult::group);
  }

  private static Stream<String> signatures() {
    return types.stream()
        .flatMap(
            type ->
                Stream.concat(heading(type), Api.members(type).flatMap(ApiTest::signature))
                    .map(line -> type.getName() + ": " + line));
  }

  /** What an implementation must have stands on one line, so that adding to it is a break. */
  private static Stream<String> heading(Class<?> type) {
    List<String> lines = new ArrayList<>();
    String kind =
        type.isInterface() ? "interface" : Modifier.toString(type.getModifiers()) + " class";
    lines.add(kind + list(" <", type.getTypeParameters(), ">"));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> lines.add("is a " + parent.getTypeName()));
    if (type.isInterface()) {
      lines.add(
          "to implement "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
    if (type.isRecord()) {
      RecordComponent[] components = type.getRecordComponents();
      for (int i = 0; i < components.length; i++) {
        lines.add("component " + i + " is " + components[i].getName());
      }
    }
    return lines.stream();
  }

  private static Stream<String> signature(Member member) {
    String modifiers =
        (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
            + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
    if (member instanceof Field field) {
      return Stream.of(modifiers + field.getName() + " " + field.getGenericType().getTypeName());
    }
    Executable code = (Executable) member;
    String parameters =
        "("
            + list("", code.getGenericParameterTypes(), code.isVarArgs() ? " varargs" : "")
            + ")"
            + list(" throws ", code.getGenericExceptionTypes(), "");
    if (!(code instanceof Method method)) {
      return Stream.of(modifiers + "new" + parameters);
    }
    boolean ofEveryObject = List.of("equals", "hashCode", "toString").contains(method.getName());
    String result = method.getGenericReturnType().getTypeName();
    return ofEveryObject
        ? Stream.empty()
        : Stream.of(modifiers + method.getName() + parameters + " " + result);
  }

  private static String list(String before, Type[] items, String after) {
    List<String> names = Arrays.stream(items).map(Type::getTypeName).toList();
    return names.isEmpty() ? "" : before + String.join(", ", names) + after;
  }
}

package couplet.promises;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * What is stored, or passes to an external program, keeps the name, number and type of each field.
 * All other messages pass only between processes of one version, and may change.
 */
class MessagesTest {
  private static final Path SOURCES = Path.of("../proto/src/main/protobuf/couplet/v1");
  private static final List<String> PROMISED =
      List.of("data.proto", "checkpoint.proto", "external.proto");
  private static final Pattern FIRST_MESSAGE = Pattern.compile("(?m)^message (\\w+)");

  private final List<String> lines = new ArrayList<>();

  @Test
  void fieldsAreThePinnedOnes() throws IOException, ReflectiveOperationException {
    for (String name : PROMISED) {
      FileDescriptor file = compiled(SOURCES.resolve(name));
      file.getMessageTypes().forEach(this::add);
      file.getEnumTypes().forEach(this::add);
    }
    Pin.check("messages.txt", lines);
  }

  @Test
  void promisedMessagesHoldNoOthers() throws IOException, ReflectiveOperationException {
    for (String name : PROMISED) {
      assertThat(compiled(SOURCES.resolve(name)).getDependencies())
          .as("the imports of %s", name)
          .allMatch(file -> PROMISED.contains(Path.of(file.getName()).getFileName().toString()));
    }
  }

  private static FileDescriptor compiled(Path source)
      throws IOException, ReflectiveOperationException {
    Matcher message = FIRST_MESSAGE.matcher(Files.readString(source));
    assertThat(message.find()).as("%s has a message", source).isTrue();
    Class<?> type = Class.forName("couplet.proto.v1." + message.group(1));
    return ((Descriptor) type.getMethod("getDescriptor").invoke(null)).getFile();
  }

  private void add(Descriptor message) {
    lines.add(message.getFullName());
    for (FieldDescriptor field : message.getFields()) {
      lines.add(field.getFullName() + " = " + field.getNumber() + ": " + form(field) + type(field));
    }
    message.getNestedTypes().forEach(this::add);
    message.getEnumTypes().forEach(this::add);
  }

  private void add(EnumDescriptor choice) {
    choice.getValues().forEach(value -> lines.add(value.getFullName() + " = " + value.getNumber()));
  }

  private static String form(FieldDescriptor field) {
    if (field.getRealContainingOneof() != null) {
      return "in oneof " + field.getRealContainingOneof().getName() + ", ";
    }
    if (field.isRepeated()) {
      return "repeated ";
    }
    return field.toProto().getProto3Optional() ? "optional " : "";
  }

  private static String type(FieldDescriptor field) {
    return switch (field.getType()) {
      case MESSAGE -> field.getMessageType().getFullName();
      case ENUM -> field.getEnumType().getFullName();
      default -> field.getType().name().toLowerCase(Locale.ROOT);
    };
  }
}

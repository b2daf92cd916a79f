package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/**
 * One value in a block whose keys nobody has declared.
 *
 * @param key its path within the block, such as {@code material.density} or {@code points[2]}
 * @param text as it was written
 * @param number what it comes to, if it is a number or a constant expression in the parameters
 * @param origin its file and line
 */
@API(status = INTERNAL)
public record FreeValue(String key, String text, OptionalDouble number, String origin) {
  private static final String RULE = "a number, a text, a list or a block";

  static List<FreeValue> within(String key, Setting setting) {
    List<FreeValue> values = new ArrayList<>();
    if (setting.isBlock()) {
      String prefix = key.isEmpty() ? "" : key + ".";
      setting.members(RULE).forEach((name, member) -> values.addAll(within(prefix + name, member)));
    } else if (setting.isList()) {
      List<Setting> elements = setting.elements(RULE);
      for (int i = 0; i < elements.size(); i++) {
        values.addAll(within(key + "[" + i + "]", elements.get(i)));
      }
    } else {
      values.add(
          new FreeValue(key, setting.text(RULE), number(setting), setting.place().toString()));
    }
    return values;
  }

  private static OptionalDouble number(Setting setting) {
    try {
      Expression expression = setting.scope().expression(setting, RULE);
      return expression.isConstant()
          ? OptionalDouble.of(expression.at(0, 0, 0, 0))
          : OptionalDouble.empty();
    } catch (InputException plainText) {
      return OptionalDouble.empty();
    }
  }
}

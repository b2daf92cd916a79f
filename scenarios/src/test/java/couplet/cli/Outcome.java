package couplet.cli;

import couplet.builtin.Builtins;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command printed, and its exit code. */
record Outcome(int code, String out, String err) {
  static Outcome of(Builtins builtins, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    return new Outcome(
        CoupletCommand.execute(terminal, builtins, words), out.toString(), err.toString());
  }
}

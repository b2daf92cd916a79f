package couplet.compare;

import com.typesafe.config.ConfigUtil;
import couplet.Couplet;
import couplet.coupling.Accelerators;
import couplet.coupling.scheme.CouplingPlan;
import couplet.coupling.scheme.SchemeType;
import couplet.mapping.Mappings;
import couplet.participant.InputException;
import couplet.run.RunListener;
import couplet.run.RunStart;
import couplet.scenario.ComparePlan;
import couplet.scenario.Scenario;
import couplet.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** Chooses the strategies of a comparison. */
public final class Strategies {
  private static final String SCHEME = "coupling.scheme";
  private static final String MONOLITHIC = "monolithic";
  private static final String SERIAL = "implicit-serial";

  private static final String ACCELERATOR = "coupling.accelerator";
  private static final String IMPLICIT = "implicit-";

  private final Couplet scenario;
  private final CouplingPlan coupling;
  private final ComparePlan plan;

  /**
   * Reads a scenario.
   *
   * @throws InputException for a mistake in its keys
   */
  public Strategies(Couplet scenario) {
    this.scenario = scenario;
    Scenario read = scenario.read();
    coupling = read.coupling();
    plan = ComparePlan.of(read);
  }

  /**
   * The declared or default strategies of these names. Without names, all declared ones, or else
   * the default set.
   *
   * @throws InputException for an unknown name
   */
  public List<Strategy> select(List<String> names) {
    Map<String, Strategy> known = new LinkedHashMap<>();
    plan.strategies()
        .forEach(
            (name, overrides) ->
                known.put(name, new Strategy(name, overrides, overrides.isEmpty())));
    if (names.isEmpty()) {
      return known.isEmpty() ? defaults() : List.copyOf(known.values());
    }
    if (!known.keySet().containsAll(names)) {
      defaults().forEach(strategy -> known.putIfAbsent(strategy.name(), strategy));
    }
    List<Strategy> chosen = new ArrayList<>();
    for (String name : new LinkedHashSet<>(names)) {
      Strategy strategy = known.get(name);
      if (strategy == null) {
        throw new InputException(
            "--strategy: there is no strategy \""
                + name
                + "\".\n"
                + Spelling.hint(name, known.keySet())
                + "The strategies are: "
                + String.join(", ", known.keySet())
                + ". Give a new one as 'NAME { KEY = VALUE }'.");
      }
      chosen.add(strategy);
    }
    return chosen;
  }

  /** The scenario's own comes first, since it is likely to set a fair bound for the others. */
  private List<Strategy> defaults() {
    List<Strategy> all = new ArrayList<>();
    for (SchemeType type : SchemeType.values()) {
      String scheme = type.key();
      if (scheme.equals(MONOLITHIC)) {
        all.add(monolithic(false));
        all.add(monolithic(true));
      } else if (scheme.startsWith(IMPLICIT)) {
        Accelerators.names().forEach(accelerator -> all.add(implicit(scheme, accelerator)));
      } else {
        all.add(Strategy.named(scheme).with(SCHEME, scheme).own(isOwn(scheme)));
      }
    }
    all.addAll(mappings());
    all.sort(Comparator.comparing(strategy -> !strategy.own()));
    return all;
  }

  /** What a reference run may use, best first: nothing that stops short of convergence. */
  List<Strategy> converging() {
    List<Strategy> all = new ArrayList<>(List.of(implicit(SERIAL, "iqn-ils"), monolithic(false)));
    Accelerators.names().forEach(name -> all.add(implicit(SERIAL, name)));
    if (coupling.monolithic()) {
      all.add(0, monolithic(coupling.krylov().isPresent()));
    } else if (coupling.scheme().key().startsWith(IMPLICIT)) {
      all.add(0, implicit(coupling.scheme().key(), ownAccelerator()));
    }
    return all.stream().distinct().toList();
  }

  private Strategy monolithic(boolean krylov) {
    String solver = krylov ? "krylov" : "direct";
    return Strategy.named(MONOLITHIC + "-" + solver)
        .with(SCHEME, MONOLITHIC)
        .with("coupling.linear-solver", solver)
        .own(coupling.monolithic() && coupling.krylov().isPresent() == krylov);
  }

  /** What was tuned for the scenario's accelerator, such as a relaxation, would mislead another. */
  private Strategy implicit(String scheme, String accelerator) {
    boolean same = accelerator.equals(ownAccelerator());
    Strategy strategy =
        Strategy.named(scheme.substring(IMPLICIT.length()) + "-" + accelerator)
            .with(SCHEME, scheme)
            .with(ACCELERATOR + ".type", word(accelerator))
            .own(same && isOwn(scheme));
    return same ? strategy : strategy.with(ACCELERATOR, "null");
  }

  private String ownAccelerator() {
    return plan.accelerator().orElse("iqn-ils");
  }

  private boolean isOwn(String scheme) {
    return coupling.scheme().key().equals(scheme);
  }

  private List<Strategy> mappings() {
    List<String> keys =
        plan.interfaces().stream()
            .map(name -> ConfigUtil.joinPath("interfaces", name, "mapping"))
            .filter(key -> !matches(key))
            .toList();
    List<Strategy> strategies = new ArrayList<>();
    for (String mapping : Mappings.names()) {
      if (!keys.isEmpty() && !mapping.equals("matching")) {
        Strategy strategy = Strategy.named("mapping-" + mapping);
        for (String key : keys) {
          strategy = strategy.with(key, word(mapping));
        }
        strategies.add(strategy);
      }
    }
    return strategies;
  }

  /** Whether a run gets as far as its first step when an interface pairs its points. */
  private boolean matches(String mappingKey) {
    RunListener stop =
        new RunListener() {
          @Override
          public void started(RunStart start) {
            throw new CancellationException("the interfaces are set up");
          }
        };
    try {
      scenario.set(mappingKey, "matching").listener(stop).run();
      return true;
    } catch (CancellationException started) {
      return true;
    } catch (InputException misfit) {
      return false;
    }
  }

  private static String word(String name) {
    return name.matches("[a-z][a-z0-9-]*") ? name : ConfigUtil.quoteString(name);
  }
}

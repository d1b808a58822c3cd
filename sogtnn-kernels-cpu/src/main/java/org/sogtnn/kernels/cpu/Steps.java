package org.sogtnn.kernels.cpu;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.sogtnn.kernels.cpu.Stretches.Stretch;
import org.sogtnn.spi.kernel.PairProgram;

/**
 * The steps that run a program on one block. Generated code replaces them as the program is used.
 */
final class Steps {
  /** The values of the option {@code formulas}. */
  enum Mode {
    AUTO,
    COMPILED,
    INTERPRETED
  }

  /**
   * Cutting a program into fragments costs about as much as interpreting it for this many blocks.
   */
  private static final long BLOCKS_BEFORE_CUTTING = 10_000;

  /** The fragments of this program that share a routine. */
  private static final class Uses {
    final SharedRoutine routine;
    final WarmUp.Example example;
    int fragments;

    Uses(Template template, WarmUp.Example example) {
      routine = SharedRoutine.of(template);
      this.example = example;
    }
  }

  private final PairProgram program;
  private final Mode mode;
  private final Interpreter interpreter;
  private final Map<Template, Uses> uses = new LinkedHashMap<>();
  private final Map<Template, Routine> unwarmed = new HashMap<>();
  private List<Consumer<Block>> steps;
  private long blocks;

  Steps(PairProgram program, Lanes lanes, Mode mode) {
    this.program = program;

    this.mode = mode;
    interpreter = new Interpreter(program, lanes);
    steps = mode == Mode.COMPILED ? withFragments() : interpreter.steps(program.instructions());
  }

  /** Returns the steps for a run over this many blocks. */
  List<Consumer<Block>> forBlocks(int count) {
    boolean cuts = blocks < BLOCKS_BEFORE_CUTTING && blocks + count >= BLOCKS_BEFORE_CUTTING;
    blocks += count;
    if (cuts && mode == Mode.AUTO) {
      steps = withFragments();
    }
    uses.values().forEach(use -> use.routine.count((long) use.fragments * count, use.example));
    return steps;
  }

  private List<Consumer<Block>> withFragments() {
    List<Stretch> stretches = Stretches.of(program, interpreter::address);
    IdentityHashMap<Fragment, Template> templates =
        Templates.of(stretches.stream().flatMap(stretch -> stretch.fragment().stream()).toList());
    List<Consumer<Block>> all = new ArrayList<>();
    for (Stretch stretch : stretches) {
      List<Consumer<Block>> interpreted = interpreter.steps(stretch.instructions());
      if (stretch.fragment().isEmpty()) {
        all.addAll(interpreted);
        continue;
      }
      Fragment fragment = stretch.fragment().get();
      Template template = Objects.requireNonNull(templates.get(fragment));
      all.add(
          mode == Mode.COMPILED
              ? generated(fragment, template)
              : whicheverIsQuicker(fragment, template, inTurn(interpreted)));
    }
    return all;
  }

  private static Consumer<Block> inTurn(List<Consumer<Block>> steps) {
    return block -> {
      for (Consumer<Block> step : steps) {
        step.accept(block);
      }
    };
  }

  private Consumer<Block> generated(Fragment fragment, Template template) {
    Routine routine = unwarmed.computeIfAbsent(template, Bytecode::of);
    return block -> fragment.run(routine, block);
  }

  private Consumer<Block> whicheverIsQuicker(
      Fragment fragment, Template template, Consumer<Block> interpreted) {
    var example = new WarmUp.Example(fragment, interpreted, program.registers());
    Uses use = uses.computeIfAbsent(template, key -> new Uses(key, example));
    use.fragments++;
    SharedRoutine shared = use.routine;
    return block -> {
      Routine routine = shared.ifQuick();
      if (routine == null) {
        interpreted.accept(block);
      } else {
        fragment.run(routine, block);
      }
    };
  }
}

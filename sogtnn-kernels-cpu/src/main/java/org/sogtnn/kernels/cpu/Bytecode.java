package org.sogtnn.kernels.cpu;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorSpecies;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.sogtnn.kernels.cpu.Shape.Term;
import org.sogtnn.spi.kernel.Instruction.Unary;

/**
 * Writes a template as a class: one loop over a register's vectors, with a local variable for each
 * value.
 *
 * <p>It rounds exactly as {@link VectorLanes#chain} does, and only leaves out multiplying by 1 and
 * adding to 0. A result therefore does not depend on when the generated code took over.
 */
final class Bytecode {
  private static final Type VECTOR = Type.getType(DoubleVector.class);
  private static final Type OPERAND = Type.getType(Vector.class);
  private static final Type SPECIES = Type.getType(VectorSpecies.class);
  private static final Type ARRAY = Type.getType(double[].class);
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Method CONSTRUCTOR = Method.getMethod("void <init>()");
  private static final Method RUN = Method.getMethod("void run(double[], int[], double[])");

  /** The arguments of {@link Routine#run}. */
  private static final int REGISTERS = 0;

  private static final int ADDRESSES = 1;
  private static final int FACTORS = 2;

  private final Template template;
  private final GeneratorAdapter code;
  private final List<Integer> valueVariables = new ArrayList<>();
  private final int lane;
  private int nextAddress;
  private int nextFactor;

  private Bytecode(Template template, GeneratorAdapter code) {
    this.template = template;
    this.code = code;
    lane = code.newLocal(Type.INT_TYPE);
  }

  /** Returns the routine of a template. Its class is unloaded once nothing refers to it. */
  static Routine of(Template template) {
    var writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String routine = Type.getInternalName(Routine.class);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        routine + "OfShape",
        null,
        OBJECT.getInternalName(),
        new String[] {routine});
    var constructor = new GeneratorAdapter(0, CONSTRUCTOR, null, null, writer);
    constructor.loadThis();
    constructor.invokeConstructor(OBJECT, CONSTRUCTOR);
    constructor.returnValue();
    constructor.endMethod();
    new Bytecode(template, new GeneratorAdapter(Opcodes.ACC_PUBLIC, RUN, null, null, writer))
        .loop();
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(writer.toByteArray(), true)
          .lookupClass()
          .asSubclass(Routine.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A generated kernel could not be loaded.", e);
    }
  }

  private void loop() {
    code.push(0);
    code.storeLocal(lane);
    Label start = code.mark();
    template.shape().operations().forEach(this::write);
    code.iinc(lane, VectorLanes.N);
    code.loadLocal(lane);
    code.push(VectorLanes.WIDTH);
    code.ifICmp(GeneratorAdapter.LT, start);
    code.returnValue();
    code.endMethod();
  }

  private void write(Shape.Operation operation) {
    if (operation instanceof Shape.Store store) {
      push(store.value());
      pushNextPlace();
      code.invokeVirtual(
          VECTOR, new Method("intoArray", Type.VOID_TYPE, new Type[] {ARRAY, Type.INT_TYPE}));
      return;
    }
    if (operation instanceof Shape.Total total) {
      for (int k = 0; k < total.terms().size(); k++) {
        add(total.terms().get(k), k == 0);
      }
    } else if (operation instanceof Shape.Inverse inverse) {
      push(Shape.ONE);
      push(inverse.value());
      if (inverse.function() == Unary.INVERSE_ROOT) {
        call("sqrt");
      }
      call("div", OPERAND);
    } else {
      pushSpecies();
      pushNextPlace();
      create("fromArray", SPECIES, ARRAY, Type.INT_TYPE);
    }
    narrow();
    valueVariables.add(code.newLocal(VECTOR));
    code.storeLocal(valueVariables.get(valueVariables.size() - 1));
  }

  /**
   * Casts the vector on the stack to its concrete class, which is not public. The JIT compiler then
   * knows that class without a profile.
   */
  private void narrow() {
    Type type = Type.getType(Class.class);
    pushSpecies();
    code.invokeInterface(SPECIES, new Method("vectorType", type, new Type[0]));
    code.swap();
    code.invokeVirtual(type, new Method("cast", OBJECT, new Type[] {OBJECT}));
    code.checkCast(VECTOR);
  }

  /** Adds a term to the sum on the stack, or starts that sum. */
  private void add(Term term, boolean starts) {
    int index = nextFactor++;
    if (term.right() == Shape.ONE && isFixed(index, -1) && !starts) {
      push(term.left());
      call("sub", OPERAND);
      return;
    }
    pushScaled(term.left(), index);
    if (term.right() == Shape.ONE) {
      if (!starts) {
        call("add", OPERAND);
      }
    } else if (starts) {
      push(term.right());
      call("mul", OPERAND);
    } else {
      // The call wants the left factor, the right one, and then the sum.
      code.swap();
      push(term.right());
      code.swap();
      call("fma", OPERAND, OPERAND);
    }
  }

  private boolean isFixed(int index, double factor) {
    return Objects.equals(template.factors().get(index), factor);
  }

  /** Pushes a value times the factor at an index of the table. */
  private void pushScaled(int value, int index) {
    if (isFixed(index, 1) || isFixed(index, -1)) {
      push(value);
      if (isFixed(index, -1)) {
        call("neg");
      }
      return;
    }
    pushSpecies();
    Double fixed = template.factors().get(index);
    if (fixed != null) {
      code.push(fixed);
    } else {
      pushEntry(FACTORS, index, Type.DOUBLE_TYPE);
    }
    create("broadcast", SPECIES, Type.DOUBLE_TYPE);
    if (value != Shape.ONE) {
      push(value);
      call("mul", OPERAND);
    }
  }

  private void push(int value) {
    if (value == Shape.ONE) {
      pushSpecies();
      code.push(1.0);
      create("broadcast", SPECIES, Type.DOUBLE_TYPE);
    } else {
      code.loadLocal(valueVariables.get(value));
    }
  }

  /** Pushes the registers' array, and this vector's index in the next register of the table. */
  private void pushNextPlace() {
    code.loadArg(REGISTERS);
    int index = nextAddress++;
    Integer fixed = template.addresses().get(index);
    if (fixed != null) {
      code.push(fixed);
    } else {
      pushEntry(ADDRESSES, index, Type.INT_TYPE);
    }
    code.loadLocal(lane);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
  }

  private void pushEntry(int table, int index, Type type) {
    code.loadArg(table);
    code.push(index);
    code.arrayLoad(type);
  }

  private void pushSpecies() {
    code.getStatic(VECTOR, "SPECIES_PREFERRED", SPECIES);
  }

  private void create(String name, Type... arguments) {
    code.invokeStatic(VECTOR, new Method(name, VECTOR, arguments));
  }

  private void call(String name, Type... arguments) {
    code.invokeVirtual(VECTOR, new Method(name, VECTOR, arguments));
  }
}

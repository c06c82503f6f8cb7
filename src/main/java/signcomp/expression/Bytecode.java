package signcomp.expression;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Generates a class that does what {@link Instructions#run} does, bit for bit. The JIT leaves any
 * method over 8000 bytes interpreted, so the code is cut into parts; values live in local variables
 * and pass between parts through the registers.
 */
final class Bytecode {
  /** The most instructions and outputs in one class; its constant pool limits it. */
  static final int MAX_SIZE = 50_000;

  /** An instruction takes at most 25 bytes, and an output 12. */
  private static final int PART_SIZE = 200;

  private static final String NAME = "signcomp/expression/Generated";
  private static final String SIGNATURE = "([D[D[D)V";
  private static final int IN = 0;
  private static final int OUT = 1;
  private static final int REGISTERS = 2;

  private final Instructions code;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  /** The instructions in order, each followed by its outputs; output j is written ~j. */
  private final List<Integer> work = new ArrayList<>();

  /** For each register, the part that computes it (−1 for a constant) and its local variable. */
  private final int[] home;

  private final int[] local;

  private Bytecode(Instructions code) {
    this.code = code;
    home = new int[code.constants + code.ops.length];
    local = new int[home.length];
  }

  /** The class is hidden, so it is unloaded with its last user. */
  static Routine generate(Instructions code) {
    try {
      return (Routine)
          MethodHandles.lookup()
              .defineHiddenClass(new Bytecode(code).write(), true)
              .lookupClass()
              .getConstructor()
              .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the generated class cannot be loaded", e);
    }
  }

  private byte[] write() {
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        NAME,
        null,
        "java/lang/Object",
        new String[] {"signcomp/expression/Routine"});
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(constructor);

    boolean[] shared = plan();
    MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
    for (int part = 0; part * PART_SIZE < work.size(); part++) {
      writePart(part, shared);
      for (int argument = 1; argument <= 3; argument++) {
        run.visitVarInsn(Opcodes.ALOAD, argument);
      }
      run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + part, SIGNATURE, false);
    }
    end(run);
    return writer.toByteArray();
  }

  /** Orders the work, and returns which registers a later part reads. */
  private boolean[] plan() {
    Map<Integer, List<Integer>> outputsOf = new HashMap<>();
    for (int j = 0; j < code.outputs.length; j++) {
      outputsOf.computeIfAbsent(code.outputs[j], register -> new ArrayList<>()).add(~j);
    }
    boolean[] shared = new boolean[home.length];
    for (int register = 0; register < home.length; register++) {
      int i = register - code.constants;
      home[register] = i < 0 ? -1 : work.size() / PART_SIZE;
      if (i >= 0) {
        local[register] = 3 + 2 * (work.size() % PART_SIZE);
        work.add(i);
        if (code.ops[i] != Op.VARIABLE) {
          shared[code.first[i]] |= home[code.first[i]] != home[register];
          shared[code.second[i]] |= home[code.second[i]] != home[register];
        }
      }
      work.addAll(outputsOf.getOrDefault(register, List.of()));
      shared[register] |= home[register] != (work.size() - 1) / PART_SIZE;
    }
    return shared;
  }

  private void writePart(int part, boolean[] shared) {
    MethodVisitor method =
        writer.visitMethod(Opcodes.ACC_STATIC, "part" + part, SIGNATURE, null, null);
    for (int item : work.subList(part * PART_SIZE, Math.min(work.size(), (part + 1) * PART_SIZE))) {
      if (item < 0) {
        element(method, OUT, ~item);
        load(method, code.outputs[~item], part);
        method.visitInsn(Opcodes.DASTORE);
        continue;
      }
      int register = code.constants + item;
      compute(method, item, part);
      method.visitVarInsn(Opcodes.DSTORE, local[register]);
      if (shared[register]) {
        element(method, REGISTERS, register);
        load(method, register, part);
        method.visitInsn(Opcodes.DASTORE);
      }
    }
    end(method);
  }

  private void compute(MethodVisitor method, int i, int part) {
    Op op = code.ops[i];
    if (op == Op.VARIABLE) {
      element(method, IN, code.first[i]);
      method.visitInsn(Opcodes.DALOAD);
      return;
    }
    boolean binary =
        switch (op) {
          case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX, REAL_POWER, SIGNED_POWER -> true;
          default -> false;
        };
    load(method, code.first[i], part);
    if (binary) {
      load(method, code.second[i], part);
    }
    String type = binary ? "(DD)D" : "(D)D";
    switch (op) {
      case ADD -> method.visitInsn(Opcodes.DADD);
      case SUBTRACT -> method.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> method.visitInsn(Opcodes.DMUL);
      case DIVIDE -> method.visitInsn(Opcodes.DDIV);
      case NEGATE -> method.visitInsn(Opcodes.DNEG);
      case SIGNED_POWER -> call(method, "signcomp/expression/Instructions", "signedPower", type);
      case SIGN -> call(method, "java/lang/Math", "signum", type);
      case REAL_POWER -> call(method, "java/lang/Math", "pow", type);
      default -> call(method, "java/lang/Math", op.name().toLowerCase(Locale.ROOT), type);
    }
  }

  private void load(MethodVisitor method, int register, int part) {
    if (home[register] == part) {
      method.visitVarInsn(Opcodes.DLOAD, local[register]);
    } else {
      element(method, REGISTERS, register);
      method.visitInsn(Opcodes.DALOAD);
    }
  }

  private static void element(MethodVisitor method, int array, int index) {
    method.visitVarInsn(Opcodes.ALOAD, array);
    if (index <= Short.MAX_VALUE) {
      method.visitIntInsn(Opcodes.SIPUSH, index);
    } else {
      method.visitLdcInsn(index);
    }
  }

  private static void call(MethodVisitor method, String owner, String name, String type) {
    method.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, type, false);
  }

  private static void end(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }
}

package signcomp.expression;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import signcomp.expression.Instructions.Step;

/**
 * Generates a class that does what {@link Instructions#run} does, bit for bit. The JIT leaves any
 * method over 8000 bytes interpreted, so the code is cut into parts; values live in local variables
 * and pass between parts through the registers.
 */
final class Bytecode {
  /** The most steps and outputs in one class; its constant pool limits it. */
  static final int MAX_SIZE = 50_000;

  /** The steps and outputs in one part. A step takes at most 30 bytes, and an output 12. */
  private static final int PART_SIZE = 200;

  private static final String NAME = "signcomp/expression/Generated";
  private static final String SIGNATURE = "([D[D[D)V";
  private static final int IN = 0;
  private static final int OUT = 1;
  private static final int REGISTERS = 2;

  private final Instructions code;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  /** The local variable of each register that the part in hand has computed. */
  private final Map<Integer, Integer> locals = new HashMap<>();

  /** The last part that reads each register. */
  private final Map<Integer, Integer> lastReader = new HashMap<>();

  private Bytecode(Instructions code) {
    this.code = code;
    for (int i = 0; i < code.steps.length; i++) {
      lastReader.put(code.steps[i].x(), i / PART_SIZE);
      lastReader.put(code.steps[i].y(), i / PART_SIZE);
    }
    for (int j = 0; j < code.outputs.length; j++) {
      lastReader.put(code.outputs[j], (code.steps.length + j) / PART_SIZE);
    }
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

    MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
    for (int part = 0; part * PART_SIZE < code.steps.length + code.outputs.length; part++) {
      writePart(part);
      for (int argument = 1; argument <= 3; argument++) {
        run.visitVarInsn(Opcodes.ALOAD, argument);
      }
      run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + part, SIGNATURE, false);
    }
    end(run);
    return writer.toByteArray();
  }

  /** The steps come first, and then the outputs. */
  private void writePart(int part) {
    MethodVisitor method =
        writer.visitMethod(Opcodes.ACC_STATIC, "part" + part, SIGNATURE, null, null);
    locals.clear();
    int steps = code.steps.length;
    int last = Math.min(steps + code.outputs.length, (part + 1) * PART_SIZE);
    for (int i = part * PART_SIZE; i < last; i++) {
      if (i >= steps) {
        store(method, OUT, i - steps, code.outputs[i - steps]);
        continue;
      }
      int result = code.steps[i].result();
      int local = REGISTERS + 1 + 2 * locals.size();
      compute(method, code.steps[i]);
      method.visitVarInsn(Opcodes.DSTORE, local);
      locals.put(result, local);
      if (lastReader.getOrDefault(result, part) > part) {
        store(method, REGISTERS, result, result);
      }
    }
    end(method);
  }

  private void compute(MethodVisitor method, Step step) {
    Op op = step.op();
    boolean binary =
        switch (op) {
          case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX, REAL_POWER, SIGNED_POWER -> true;
          default -> false;
        };
    load(method, step.x());
    if (binary) {
      load(method, step.y());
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

  private void load(MethodVisitor method, int register) {
    Integer local = locals.get(register);
    if (local != null) {
      method.visitVarInsn(Opcodes.DLOAD, local);
    } else {
      element(method, register < code.inputs ? IN : REGISTERS, register);
      method.visitInsn(Opcodes.DALOAD);
    }
  }

  private void store(MethodVisitor method, int array, int index, int register) {
    element(method, array, index);
    load(method, register);
    method.visitInsn(Opcodes.DASTORE);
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

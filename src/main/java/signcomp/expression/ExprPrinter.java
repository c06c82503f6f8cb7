package signcomp.expression;

import java.util.Locale;
import signcomp.number.RationalArithmetic;

/** Writes an expression in scenario syntax, for messages. */
final class ExprPrinter {
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int POWER = 3;
  private static final int ATOM = 4;

  private final StringBuilder text = new StringBuilder();
  private int nodesLeft;

  private ExprPrinter(int limit) {
    nodesLeft = limit;
  }

  /** Stops after {@code limit} nodes: with sharing, the full text can be exponentially long. */
  static String print(Expr expr, int limit) {
    ExprPrinter printer = new ExprPrinter(limit);
    printer.write(expr, SUM);
    return printer.text.length() > limit
        ? printer.text.substring(0, limit) + "…"
        : printer.text.toString();
  }

  private void write(Expr e, int context) {
    if (--nodesLeft < 0) {
      text.append('…');
      return;
    }
    boolean bracket = precedence(e) < context;
    text.append(bracket ? "(" : "");
    switch (e.op()) {
      case CONSTANT -> text.append(RationalArithmetic.INSTANCE.format(e.value()));
      case VARIABLE -> text.append(e.name());
      case PI -> text.append("pi");
      case ADD -> infix(e, SUM, " + ", SUM);
      case SUBTRACT -> infix(e, SUM, " - ", PRODUCT);
      case MULTIPLY -> infix(e, PRODUCT, "*", PRODUCT);
      case DIVIDE -> infix(e, PRODUCT, "/", POWER);
      case REAL_POWER -> infix(e, ATOM, "^", ATOM);
      case NEGATE -> {
        text.append('-');
        write(e.arg(0), PRODUCT);
      }
      case INTEGER_POWER -> {
        write(e.arg(0), ATOM);
        text.append('^').append(e.exponent());
      }
      default -> {
        text.append(e.op() == Op.SIGNED_POWER ? "spow" : e.op().name().toLowerCase(Locale.ROOT));
        for (int i = 0; i < e.args().size(); i++) {
          text.append(i == 0 ? "(" : ", ");
          write(e.arg(i), SUM);
        }
        text.append(')');
      }
    }
    text.append(bracket ? ")" : "");
  }

  private void infix(Expr e, int left, String symbol, int right) {
    write(e.arg(0), left);
    text.append(symbol);
    write(e.arg(1), right);
  }

  private static int precedence(Expr e) {
    return switch (e.op()) {
      case CONSTANT -> e.value().signum() < 0 ? SUM : e.value().isInteger() ? ATOM : PRODUCT;
      case ADD, SUBTRACT, NEGATE -> SUM;
      case MULTIPLY, DIVIDE -> PRODUCT;
      case INTEGER_POWER, REAL_POWER -> POWER;
      default -> ATOM;
    };
  }
}

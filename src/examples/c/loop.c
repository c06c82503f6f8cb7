/* A fixed-step control loop for the plant in loop.toml, which prints its log.
 *
 *   cc -o loop loop.c -lm && ./loop > loop.csv
 *   java -jar signcomp.jar check loop.toml loop.csv
 *
 * The numbers in the comments are the paper's equations.
 */
#include <math.h>
#include <stdio.h>

enum { STATES = 2, INPUTS = 2, STEPS = 8000 };

static const double DT = 0.001, GAIN = 3, DELTA_BAR = 0.1, GAMMA = 2, LAMBDA0 = 0.5, R = 6;
static const double B0[STATES][INPUTS] = {{1, 0.5}, {0, 2}};
static const double B0_INVERSE[INPUTS][STATES] = {{1, -0.25}, {0, 0.5}};

typedef struct {
  double theta, length, next;
  unsigned k;
  int N[INPUTS];
} Scheduler;

/* One sample: sets N and u for the state x, and returns the rate of theta. V = |x|^2/2, so p = x. */
static double control(Scheduler *s, const double x[STATES], double u[INPUTS]) {
  while (s->theta >= s->next) { /* (28) */
    s->k++;
    s->length *= R;
    s->next += s->length;
  }
  double total = 0;
  for (int i = 0; i < INPUTS; i++) {
    double q = -GAIN * (B0_INVERSE[i][0] * x[0] + B0_INVERSE[i][1] * x[1]); /* (7) */
    double projection = x[0] * B0[0][i] + x[1] * B0[1][i];
    s->N[i] = (s->k >> i & 1) ? -1 : 1; /* (27), (29) */
    u[i] = s->N[i] * q;                 /* (8) */
    total += fabs(q) * (fabs(projection) + DELTA_BAR * hypot(x[0], x[1]) * hypot(B0[0][i], B0[1][i])); /* (9) */
  }
  return GAMMA * total; /* (12) */
}

int main(void) {
  Scheduler s = {.theta = 0, .length = GAMMA * LAMBDA0, .next = GAMMA * LAMBDA0, .k = 0};
  double x[STATES] = {1, -2}, u[INPUTS];
  puts("t,x1,x2,theta,N1,N2,u1,u2");
  for (int step = 0; step <= STEPS; step++) {
    double rate = control(&s, x, u);
    printf("%g,%g,%g,%g,%d,%d,%g,%g\n", step * DT, x[0], x[1], s.theta, s.N[0], s.N[1], u[0], u[1]);
    s.theta += DT * rate;

    /* The plant, whose signs the controller cannot see. */
    double S[INPUTS] = {step < 2000 ? 1 : -1, -1};
    for (int j = 0; j < STATES; j++) {
      x[j] += DT * (B0[j][0] * S[0] * u[0] + B0[j][1] * S[1] * u[1]);
    }
  }
  return 0;
}

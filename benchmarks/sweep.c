/* The dense sweep in C: sums[i] = sum over j of w[j] k(s[i], t[j], u[j]), on the points that DenseSweep.cs uses.
   Usage: sweep rational|exp|sin POINTS THREADS. Prints the median seconds and the sum of the sums. */
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TIMES = 100000 };

static int n;
static double *s, *t, *u, *tu, *w, *sums, times[MOST_TIMES];

#define SWEEP(name, kernel)                   \
    static void name(void)                    \
    {                                         \
        _Pragma("omp parallel for")           \
        for (int i = 0; i < n; i++) {         \
            double sum = 0;                   \
            for (int j = 0; j < n; j++)       \
                sum += w[j] * (kernel);       \
            sums[i] = sum;                    \
        }                                     \
    }

SWEEP(sweep_rational, 1 / (s[i] + tu[j]))
SWEEP(sweep_exp, exp(s[i] * t[j] - u[j]))
SWEEP(sweep_sin, sin(s[i] * t[j] + u[j]))

static double *array(void) { return aligned_alloc(64, (n / 8 + 1) * 64); }

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    void (*sweep)(void) = !strcmp(argv[1], "exp") ? sweep_exp : !strcmp(argv[1], "sin") ? sweep_sin : sweep_rational;
    n = atoi(argv[2]);
    omp_set_num_threads(atoi(argv[3]));
    s = array(), t = array(), u = array(), tu = array(), w = array(), sums = array();
    for (int j = 0; j < n; j++) {
        t[j] = (j + 0.5) / n;
        s[j] = 10 * t[j], u[j] = 1 + t[j] * t[j], tu[j] = t[j] + u[j], w[j] = 1.0 / n;
    }

    sweep();
    int count = 0;
    for (double spent = 0; count < 3 || (spent < 0.5 && count < MOST_TIMES); spent += times[count++]) {
        double start = omp_get_wtime();
        sweep();
        times[count] = omp_get_wtime() - start;
    }

    double total = 0;
    for (int i = 0; i < n; i++)
        total += sums[i];
    qsort(times, count, sizeof *times, ascending);
    printf("%.17g %.17g\n", times[count / 2], total);
    return 0;
}

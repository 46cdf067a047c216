#include "solve/fast_pressure.h"

#include "models/model.h"

#include <string.h>

enum { SCANNED = 3 * GROUP_SIZE };

/* No air that is served saturates at a larger mole fraction, at its wet bulb. */
#define WETTEST_SATURATION 0.96
#define LAST_REACH 1e-8 /* in ln p, either side of the estimate */

/* Trial pressures at even steps of ln p. */
typedef struct {
    double first, step; /* in ln p */
    size_t count;
    double misfit[SCANNED];
} scan;

static void run_scan(kernel_function *misfits, const kernel_job *job, kernel_group *group, scan *trials) {
    const double factor = exp(trials->step);
    double p = exp(trials->first);
    for (size_t done = 0; done < trials->count; done += GROUP_SIZE) {
        for (size_t lane = 0; lane < GROUP_SIZE; lane++) {
            group->given[TRIAL_PRESSURE][lane] = p;
            p *= factor;
        }
        misfits(job, group, GROUP_SIZE);
        memcpy(trials->misfit + done, group->misfit, sizeof group->misfit);
    }
}

/* The misfit must grow on both sides of its one change of sign. Where it falls again it must stay well clear of
 * zero, or a pair of roots might hide between two trials. Returns the trial before the change, or -1. */
static int only_crossing(const scan *trials) {
    const double *misfit = trials->misfit;
    const int last = (int)trials->count - 1;
    int crossing = 0;
    while (crossing < last && (misfit[crossing] > 0) == (misfit[crossing + 1] > 0)) {
        crossing++;
    }
    if (crossing == last || !isfinite(misfit[crossing] - misfit[crossing + 1])) {
        return -1;
    }
    for (int i = 0; i < last; i++) {
        const double share = i < crossing ? misfit[i] / misfit[i + 1] : misfit[i + 1] / misfit[i];
        if (i != crossing && !(share > 2.0 / 3 && share < INFINITY)) {
            return -1;
        }
    }
    return crossing;
}

/* Where the polynomial through a group's trials is zero, in steps from the first: Newton's method on Newton's
 * form. */
static double interpolated_root(const double misfit[GROUP_SIZE], int crossing) {
    double differences[GROUP_SIZE];
    memcpy(differences, misfit, sizeof differences);
    for (int order = 1; order < GROUP_SIZE; order++) {
        for (int i = GROUP_SIZE - 1; i >= order; i--) {
            differences[i] = (differences[i] - differences[i - 1]) / order;
        }
    }
    double at = crossing + misfit[crossing] / (misfit[crossing] - misfit[crossing + 1]);
    for (int round = 0; round < 3; round++) {
        double value = 0;
        double slope = 0;
        for (int i = GROUP_SIZE - 1; i >= 0; i--) {
            slope = slope * (at - i) + value;
            value = value * (at - i) + differences[i];
        }
        at -= value / slope;
    }
    return at;
}

static double lowest_pressure(const kernel_job *job) {
    double vapor = 0;
    for (const psychro_input *input = job->inputs; input < job->inputs + 3; input++) {
        if (input->property == PSYCHRO_VAPOR_PRESSURE) {
            vapor = fmax(vapor, input->value);
        } else if ((input->property == PSYCHRO_WET_BULB || input->property == PSYCHRO_DEW_POINT) &&
                   input->value > 0) {
            vapor = fmax(vapor, iapws_pressure(input->value, LIQUID));
        }
    }
    return fmax(rp1485_model.info.pressure.low, vapor / WETTEST_SATURATION);
}

static scan scan_over(double low, double high, size_t count) {
    return (scan){.first = low, .step = (high - low) / (double)(count - 1), .count = count};
}

/* The whole range is scanned, then the cell that has the root. A last scan close round the interpolated root
 * shows that it is one, and that rounding does not blur it. */
bool find_pressure(kernel_function *misfits, const kernel_job *job, kernel_group *group) {
    scan trials = scan_over(log(lowest_pressure(job)), log(rp1485_model.info.pressure.high), SCANNED);
    double ln_p = NAN;
    for (int round = 0; round < 3; round++) {
        run_scan(misfits, job, group, &trials);
        const int crossing = only_crossing(&trials);
        if (crossing < 0) {
            return false;
        }
        const double *around = trials.misfit + crossing;
        const double cell = trials.first + crossing * trials.step;
        if (round == 0) {
            trials = scan_over(cell, cell + trials.step, GROUP_SIZE);
        } else if (round == 1) {
            ln_p = trials.first + interpolated_root(trials.misfit, crossing) * trials.step;
            trials = scan_over(ln_p - LAST_REACH, ln_p + LAST_REACH, GROUP_SIZE);
        } else {
            ln_p = cell + around[0] / (around[0] - around[1]) * trials.step;
        }
    }
    fill_lanes(group->given[TRIAL_PRESSURE], exp(ln_p));
    return true;
}

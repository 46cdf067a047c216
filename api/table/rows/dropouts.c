#include "table/rows/dropouts.h"

#include <math.h>

enum {
    SHORT_LIST = 20
}; /* rows. So few with no time may be a list of cases, in which 0 is one like any other */

recent_readings first_readings(const table_layout *layout, const planned_column *column) {
    for (size_t row = 0; row < layout->body.count; row++) {
        const double number = column->source->values->values[row] * column->as.scale;
        if (fabs(number) > 0) {
            return (recent_readings){number, number};
        }
    }
    return (recent_readings){0, 0};
}

static double longest_step(const planned_column *column) {
    return fmax(LEAST_JUMP, 2 * column->source->values->usual_step * column->as.scale);
}

/* Whether 0 is further from the last reading than twice the last step towards it would carry. */
static bool is_a_jump(const planned_column *column, recent_readings recent) {
    const double step = fmax(fabs(recent.before) - fabs(recent.last), 0);
    return fabs(recent.last) - 2 * step > longest_step(column) && !column->source->values->counts;
}

/* A temperature passes through 0 in the ordinary way, so the whole record must also keep away from it. So must
 * a humidity whose neighbouring rows are other sensors'. */
static bool is_dead(const planned_column *column, recent_readings recent, row_order order) {
    const bool keeps_away = column->source->values->nearest_to_zero * column->as.scale > longest_step(column);
    if (column->source->slot == PSYCHRO_RELATIVE_HUMIDITY) {
        return is_a_jump(column, recent) && (keeps_away || order != POOLED_ROWS);
    }
    return quantity_of(column->source->slot) == &temperature_quantity && is_a_jump(column, recent) &&
           keeps_away && (order != UNTIMED_ROWS || column->source->values->count > SHORT_LIST);
}

const planned_column *dead_column(const stream_plan *stream, const recent_readings recent[2],
                                  const double numbers[2], row_order order) {
    for (size_t i = 0; i < 2; i++) {
        const planned_column *column = &stream->columns[i];
        const bool both_fell = numbers[1 - i] == 0 && column->source->slot == PSYCHRO_RELATIVE_HUMIDITY &&
                               recent[0].last != 0 && recent[1].last != 0 && !column->source->values->counts;
        if (numbers[i] == 0 && (both_fell || is_dead(column, recent[i], order))) {
            return column;
        }
    }
    return NULL;
}

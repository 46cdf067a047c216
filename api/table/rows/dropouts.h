/* Tells a dead sensor's zeros from readings of zero. */
#ifndef API_TABLE_ROWS_DROPOUTS_H
#define API_TABLE_ROWS_DROPOUTS_H

#include "table/choice/plan.h"

/* The last two live readings of one column, in its unit. */
typedef struct {
    double last, before;
} recent_readings;

/* As if the first reading of the sample that is not 0 had just been taken. */
recent_readings first_readings(const table_layout *layout, const planned_column *column);

static inline void note_reading(recent_readings *recent, double number) {
    *recent = (recent_readings){number, recent->last};
}

/* Whether the row before is the same sensor's last reading. */
typedef enum { TIMED_ROWS, UNTIMED_ROWS, POOLED_ROWS } row_order;

/* Which of the air's two columns is dead in a row with these numbers; NULL where neither is. */
const planned_column *dead_column(const stream_plan *stream, const recent_readings recent[2],
                                  const double numbers[2], row_order order);

#endif

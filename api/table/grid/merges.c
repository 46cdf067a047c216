#include "table/grid/merges.h"

#include "base/turns.h"
#include "table/grid/aligned.h"
#include "table/words/stamp.h"

#include <stdlib.h>

typedef struct {
    span value;
    size_t last_row;
} open_merge;

static int by_place(const void *first, const void *second) {
    const merged_cell *a = first;
    const merged_cell *b = second;
    if (a->first_row != b->first_row) {
        return a->first_row < b->first_row ? -1 : 1;
    }
    return (a->column > b->column) - (a->column < b->column);
}

/* Cuts one cell, with its quotes, off the front of the line. */
static span next_cell(span *line) {
    size_t length = 0;
    for (bool in_quotes = false; length < line->length && (in_quotes || line->at[length] != ','); length++) {
        in_quotes ^= line->at[length] == '"';
    }
    const span cell = {line->at, length};
    *line = span_from(*line, length < line->length ? length + 1 : length);
    return cell;
}

/* A header's cell is often merged over its two or three rows, and must not be said twice. */
static bool is_repeated(span value, const merged_cell *merge) {
    enum { TALLEST_HEADER = 3 };
    stamp found;
    return merge->last_row - merge->first_row >= TALLEST_HEADER || read_stamp(value, &found);
}

bool fill_merged_cells(buffer *text, buffer *merges, size_t limit, problem *refusal) {
    merged_cell *next = (merged_cell *)(void *)merges->data;
    const merged_cell *const end = next + merges->length / sizeof *next;
    open_merge open[MAX_COLUMNS] = {0};
    buffer filled = {0};
    span rest = {buffer_string(text), text->length};
    span line;
    bool may_go_on = true;
    qsort(next, (size_t)(end - next), sizeof *next, by_place);
    for (size_t row = 1; may_go_on && filled.length <= limit && next_line(&rest, &line); row++) {
        for (size_t column = 0; line.length > 0; column++) {
            span cell = next_cell(&line);
            const bool has_comma = line.at > cell.at + cell.length;
            while (next < end && by_place(next, &(merged_cell){column, row, row}) < 0) {
                next++;
            }
            if (column < MAX_COLUMNS && next < end && next->first_row == row && next->column == column) {
                open[column] = (open_merge){cell, is_repeated(cell, next) ? next->last_row : 0};
            } else if (column < MAX_COLUMNS && cell.length == 0 && row <= open[column].last_row) {
                cell = open[column].value;
            }
            buffer_add(&filled, cell.at, cell.length);
            buffer_text(&filled, has_comma ? "," : "");
            if (has_comma && line.length == 0 && column + 1 < MAX_COLUMNS && row <= open[column + 1].last_row) {
                buffer_add(&filled, open[column + 1].value.at, open[column + 1].value.length);
            }
        }
        buffer_char(&filled, '\n');
        may_go_on = take_turn_at(row, refusal);
    }
    buffer_free(text);
    *text = filled;
    return may_go_on;
}

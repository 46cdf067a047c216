#include "table/reading.h"

#include "base/arena.h"
#include "table/choice/choice.h"
#include "table/grid/sheet.h"
#include "table/layout/columns.h"
#include "table/layout/layout.h"

static span text_in(const buffer *text) {
    return text->data ? (span){text->data, text->length} : span_of("");
}

static bool is_better_sheet(const table_layout *layout, const table_layout *best) {
    return !best || layout->kinds_named > best->kinds_named ||
           (layout->kinds_named == best->kinds_named && layout->data.length > best->data.length);
}

/* The user's sheet, or else the largest of those that name the most. */
static table_layout *lay_out_workbook(table_file *file, const file_options *asked, problem *refusal) {
    workbook *book = file->source.book;
    table_layout *best = NULL;
    size_t index = 0;
    if (asked->sheet.at && !find_sheet(&file->source, asked->sheet, &index, refusal)) {
        return NULL;
    }
    for (const size_t end = asked->sheet.at ? index + 1 : book->sheet_count; index < end; index++) {
        buffer text = {0};
        const bool is_read = sheet_as_text(book, index, &text);
        table_layout *layout = is_read ? find_layout(text_in(&text), ',', file->reader, refusal) : NULL;
        if (layout && is_better_sheet(layout, best)) {
            buffer_free(&file->sheet_text);
            file->sheet_text = text;
            file->sheet = book->sheets[index].name;
            best = layout;
            continue;
        }
        buffer_free(&text);
        if (!is_read || (!layout && refusal->code == PROBLEM_BUSY)) {
            return NULL;
        }
    }
    return best;
}

static table_layout *lay_out(table_file *file, const file_options *asked, problem *refusal) {
    size_t index = 0;
    if (file->source.book) {
        return lay_out_workbook(file, asked, refusal);
    }
    if (asked->sheet.at && !find_sheet(&file->source, asked->sheet, &index, refusal)) {
        return NULL;
    }
    return find_layout(file->source.file.text, 0, file->reader, refusal);
}

static bool take_profiles(survey *table, const table_layout *layout, span time_column, problem *refusal) {
    table->layout = layout;
    table->profiles = arena_allocate(layout->width * sizeof(profile));
    for (size_t i = 0; i < layout->width; i++) {
        if (!table->profiles || !take_profile(layout, i, layout->columns[i].says.slot, &table->profiles[i])) {
            return fail_arena(refusal);
        }
    }
    const size_t wanted = time_column.at ? column_called(layout, time_column) : NO_COLUMN;
    table->time = find_timeline(layout, table->profiles, wanted, table->asked->order);
    return !time_column.at || (wanted != NO_COLUMN && is_time_column(&table->time, wanted)) ||
           fail(refusal, PROBLEM_UNREADABLE_TABLE, "time_column",
                "\"%.*s\" is not exactly one column of dates or times. Give its header, or its number from 1.",
                QUOTED(time_column));
}

static bool widen(table_file *file, const long_form *form, problem *refusal) {
    survey *table = &file->table;
    const pivot_order order = {table->layout,
                               &file->time_as_sent,
                               *form,
                               60.0 * table->asked->hold_minutes,
                               separator_to_write(table->layout),
                               MAX_TABLE_BYTES};
    if (!table->time.found) {
        return fail(refusal, PROBLEM_UNREADABLE_TABLE, "time_column",
                    "The file has one reading a row, and no time was found to join them by. Set time_column, "
                    "or add a column of times.");
    }
    file->is_long = true;
    if (!pivot(&order, file->reader, &file->wide_text, &file->readings, refusal)) {
        return false;
    }
    const table_layout *wide = find_layout(text_in(&file->wide_text), order.separator, file->reader, refusal);
    return wide && take_profiles(table, wide, (span){NULL, 0}, refusal);
}

bool table_open(table_file *file, span bytes, const file_options *asked, problem *refusal) {
    *file = (table_file){.reader = records_create(), .table.asked = asked};
    if (!file->reader) {
        return fail_no_memory(refusal);
    }
    table_layout *layout =
        grid_open(&file->source, bytes, asked->encoding, refusal) ? lay_out(file, asked, refusal) : NULL;
    if (!layout) {
        return false;
    }
    apply_legend(layout);
    file->table.notes = read_notes(layout);
    if (!take_profiles(&file->table, layout, asked->time_column, refusal)) {
        return false;
    }
    file->as_sent = layout;
    file->time_as_sent = file->table.time;
    long_form form;
    const span named = asked->column[PSYCHRO_DRY_BULB];
    const bool names_a_column = named.at && column_called(layout, named) != NO_COLUMN && !is_digit(*named.at);
    if (!names_a_column && find_long_form(layout, file->table.profiles, &file->table.time, &form) &&
        !widen(file, &form, refusal)) {
        return false;
    }
    return choose_streams(&file->table, &file->plan, refusal);
}

void table_close(table_file *file) {
    buffer_free(&file->wide_text);
    buffer_free(&file->sheet_text);
    records_destroy(file->reader);
    grid_close(&file->source);
}

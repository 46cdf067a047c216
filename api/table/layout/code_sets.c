#include "table/layout/code_sets.h"

enum { FEWEST_KEYS = 2 };

/* Without the unit or the legend that a returned CSV has after it. */
static const sense *codes_of(const column_info *info) {
    size_t length = 0;
    while (length < info->name.length && !strchr("([:", info->name.at[length])) {
        length++;
    }
    return senses_in_sets((span){info->name.at, length});
}

static void apply_code(column_info *info, const sense *code) {
    if (code->slot == PSYCHRO_NO_PROPERTY) {
        info->says.traits |= code->traits & NEVER;
    } else if (info->says.slot == code->slot && unit_in(&info->says, dimension_of(code->slot))) {
        info->says.named = BY_NAME;
        info->says.traits |= code->traits;
    } else {
        info->says = (meaning){.slot = code->slot,
                               .named = BY_NAME,
                               .traits = code->traits,
                               .units = {code->in},
                               .is_from_set = true,
                               .scale = code->scale};
    }
}

void apply_code_sets(table_layout *layout) {
    column_info *const end = layout->columns + layout->width;
    size_t keys[MOST_CODE_SETS] = {0};
    for (const column_info *info = layout->columns; info < end; info++) {
        for (const sense *code = codes_of(info); code; code = code->next) {
            keys[code->set] += (code->traits & KEY) != 0;
        }
    }
    for (column_info *info = layout->columns; info < end; info++) {
        for (const sense *code = codes_of(info); code; code = code->next) {
            if (keys[code->set] >= FEWEST_KEYS) {
                apply_code(info, code);
                layout->traits |= code->traits & WEATHER;
            }
        }
    }
}

#include "table/cell.h"

#include "quantities/properties.h"
#include "request/value.h"

cell_reading read_cell(span text) {
    cell_reading cell = {.number = scan_number(text)};
    if (cell.number.length == text.length) {
        return cell;
    }
    text = trimmed(text);
    text = starts_with(text, "'") ? span_from(text, 1) : text; /* kept from being a formula */
    cell.number = scan_number(text);
    span rest = trimmed(span_from(text, cell.number.length));
    if (cell.number.length == 0 || !strip_status(&rest)) {
        return (cell_reading){0};
    }
    cell.suspect = rest.length == 1 && strchr("sV*E", *rest.at); /* NOAA's and Environment Canada's flags */
    if (rest.length == 0 || cell.suspect) {
        return cell;
    }
    const bool unit_like = is_letter(*rest.at) || *rest.at == '%' || (unsigned char)*rest.at >= 0x80;
    cell.in = unit_like ? find_unit(rest) : NULL;
    return cell.in ? cell : (cell_reading){0};
}

bool is_missing_mark(double number, int slot, const unit *in, bool weather_file) {
    static const double marks[] = {-99,     -99.9, -99.99, -888,  -888.8, -888.88, -888.9, -999,   -999.9,
                                   -999.99, -6999, -7999,  -9900, -9999,  -9999.9, -32768, -99999, 999999};
    static const double high_marks[] = {999, 999.9, 6999, 7999, 9999, 9999.9, 32767, 99999};
    if (number > -99 && number < 999) {
        return weather_file && number == 99.9 && slot <= PSYCHRO_DEW_POINT;
    }
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        found |= number == marks[i];
    }
    /* 999 hPa, 99999 Pa and 999 m are readings. */
    const bool may_be_real =
        slot == PSYCHRO_ALTITUDE || (slot == PSYCHRO_PRESSURE && (number < 1000 || in == pressure_quantity.si));
    for (size_t i = 0; i < COUNT_OF(high_marks) && !may_be_real; i++) {
        found |= number == high_marks[i];
    }
    return found;
}

// Every answer of a release that a later one changed on purpose. `says` must stand in the changelog of the release
// `since`. `covers` is given the request, the replies `then` and `now`, and the `changes` between them.

/** Whether some reading, however deep in the request, has this name and passes the test. */
function hasReading({ parameters, body }, names, passes) {
  let found = false;
  JSON.stringify([parameters, Buffer.isBuffer(body) ? null : body], (name, value) => {
    found ||= names.includes(name) && passes(value);
    return value;
  });
  return found;
}

const onlyChanges = ({ changes }, pattern) => changes.every((change) => pattern.test(change));
const hasWetBulbAtZero = (sent) => hasReading(sent, ["twb"], (bulb) => bulb >= 0 && bulb < 0.01);
const usesUnit = (sent, pattern) => hasReading(sent, ["from", "to"], (unit) => pattern.test(unit));

const startOfOneOf = (names) => new RegExp(`^(${names.trim().split(/\s+/).join("|")})`);

// Files of tests/files, each of which has the right reading beside it.
const MISREAD_BY_1_0 = startOfOneOf(`
  accounting_negatives another_table_below barometer_ humidity_of_elsewhere doubt_hidden_decimal_commas doubt_hour_for_humidity
  doubt_humidity_of_another_kind formulas_and_gaps home_assistant_history legend_and_footer letter_p_with_unit
  long_with_remarks nasa_ nsrdb_metadata_rows openmeteo_elevation_row openmeteo_surface_pressure
  preamble_kpa_read_as_kelvin pvgis_sp tenths_under_celsius total_row wrong_unit_in_header`);

const MISREAD_BY_1_1 = startOfOneOf(`
  canopy_ column_numbers_repeated encoding_chinese_short french_wet_bulb glued_ knmi_codes labels_in_cells serial_monitor legend_taken_for_header other_pressures pm_column
  rooms_named_after_things sounding_ suffix_swallowed wind_in_mph winter_trend`);

const airsOf = (reply) => reply.streams ?? [reply];
const warnsOf = ({ now }, code) => airsOf(now).some((air) => air.warnings?.some((warning) => warning.code === code));

export const CORRECTIONS = [
  { since: "1.1.0", says: "A given wet bulb of exactly 0 °C is wet", covers: hasWetBulbAtZero },
  { since: "1.1.0", says: "`mW` and `mPa` were read as mega", covers: (sent) => usesUnit(sent, /^m(W|Pa)$/) },
  {
    since: "1.1.0",
    says: "a `tolerance` may choose another model",
    covers: ({ parameters, then, now }) => "tolerance" in parameters && now.model && then.model.name !== now.model.name,
  },
  {
    since: "1.1.0",
    says: "Some files were read from the wrong column",
    covers: ({ file }) => MISREAD_BY_1_0.test(file),
  },
  {
    since: "1.1.0",
    says: "rounding may fall the other way",
    covers: (sent) =>
      (hasReading(sent, ["tdp", "twb", "t", "apparatus_dew_point"], (point) => point === 0.01) &&
        onlyChanges(sent, /outlet\.(dew_point|frost_point|wet_bulb)|two_wet_bulbs/)) ||
      (Math.abs(sent.now.steps?.[0].water) < 1e-12 && onlyChanges(sent, /lacks frost/)),
  },
  {
    since: "1.2.0",
    says: "`heat` is now `coil_heat` + `reheat`",
    covers: (sent) =>
      sent.now.steps?.[0].reheat !== undefined && onlyChanges(sent, /0\.(heat|latent|sensible_heat_ratio) /),
  },
  {
    since: "1.2.0",
    says: "took its water as ice",
    covers: (sent) =>
      sent.body?.steps?.[0].type === "evaporative" && Math.abs(sent.now.inlet?.wet_bulb - 0.005) < 0.0051,
  },
  {
    since: "1.2.0",
    says: "A supply's dew point of exactly 0.01 °C",
    covers: (sent) => sent.parameters.room?.tdp === 0.01 && onlyChanges(sent, /supply\.(dew|frost)_point/),
  },
  {
    since: "1.2.0",
    says: "saturated at exactly 0.01 °C",
    covers: (sent) =>
      sent.then.inlet?.dry_bulb === 0.01 &&
      sent.then.inlet.relative_humidity === 100 &&
      onlyChanges(sent, /outlet\.(frost_point|wet_bulb)/),
  },
  { since: "1.2.0", says: "Milli and mega were mixed up", covers: (sent) => usesUnit(sent, /^(mJ\/|ML\/|megaliter)/) },
  { since: "1.2.0", says: "Some files were misread", covers: ({ file }) => MISREAD_BY_1_1.test(file) },
  { since: "1.2.0", says: "Workbooks were misread", covers: ({ file }) => file?.endsWith(".xlsx") },
  {
    since: "1.2.0",
    says: "Times were misread",
    covers: (sent) =>
      /^(another_table|fractional_day|long_points|midc_air|two_tables|us_date)/.test(sent.file) ||
      onlyChanges(sent, /time\.utc was false|Z$/),
  },
  { since: "1.2.0", says: "after the end of a gzip member", covers: ({ file }) => file?.endsWith(".gz") },
  { since: "1.2.0", says: "A dead sensor's zeros", covers: (sent) => warnsOf(sent, "dropouts") },
  {
    since: "1.2.0",
    says: "A weather record was taken over ice",
    covers: (sent) =>
      sent.changes.some((change) => change.endsWith("below_freezing was ice, is water")) &&
      !sent.changes.some((change) => /detected\.columns|count|failed/.test(change)),
  },
  {
    since: "1.2.0",
    says: "`streams=all` blended the rooms",
    covers: ({ parameters, now }) =>
      parameters.streams && "stream_column" in (now.streams?.[0].detected?.parameters ?? {}),
  },
];

/* Header words in English, German, French and Spanish, and in the dialects of common loggers. The longest
 * match wins, so "aboveground" is harmless though "ground" is not. */
#include "table/words.h"

const word_entry word_entries[] = {
    {PSYCHRO_DRY_BULB, 0,
     "drybulb temperature temperatures temperatur temperatura temp tmp tdb dbt db tair airt airtc airtf tt "
     "tempc tempf tmpc tmpf "
     "trockenkugel bulbesec bulboseco"},
    {PSYCHRO_DRY_BULB, WEAK, "t ta celsius fahrenheit ~c ~f degc degf"},
    {PSYCHRO_DRY_BULB, OUTDOOR, "oat"},
    {PSYCHRO_DRY_BULB, SUPPLY, "sat dat"},
    {PSYCHRO_DRY_BULB, RETURN, "rat"},
    {PSYCHRO_DRY_BULB, MIXED, "mat"},
    {PSYCHRO_DRY_BULB, INDOOR, "znt"},
    {PSYCHRO_RELATIVE_HUMIDITY, 0,
     "humidity hum humid humi rh rhum relh relhum rf rlf feuchte feuchtigkeit humidite humedad hygrometrie "
     "hygro"},
    {PSYCHRO_RELATIVE_HUMIDITY, WEAK, "hr"},
    {PSYCHRO_RELATIVE_HUMIDITY, OUTDOOR, "oah oarh"},
    {PSYCHRO_RELATIVE_HUMIDITY, SUPPLY, "sah sarh"},
    {PSYCHRO_RELATIVE_HUMIDITY, RETURN, "rah rarh"},
    {PSYCHRO_DEW_POINT, 0, "dewpoint dewpt dew dpt tdp tdew td dwpc dwpf taupunkt rosee rocio"},
    {PSYCHRO_DEW_POINT, WEAK, "dp"},
    {PSYCHRO_WET_BULB, 0,
     "wetbulb twb wbt wb twet feuchtkugel feuchttemperatur bulbehumide temperaturehumide thermometremouille "
     "bulbohumedo temperaturahumeda"},
    {PSYCHRO_HUMIDITY_RATIO, 0,
     "humidityratio humratio mixingratio moisturecontent feuchtegehalt wassergehalt mischungsverhaltnis "
     "rapportdemelange "
     "teneureneau razondemezcla relaciondehumedad"},
    {PSYCHRO_PRESSURE, 0, "pressure press pres baro barometric bp druck pression presion"},
    {PSYCHRO_PRESSURE, WEAK, "p"},
    {PSYCHRO_PRESSURE, AT_STATION,
     "qfe p0 pp absolutepressure abspres abspressure pressureabsolute absoluterluftdruck pressionabsolue "
     "presionabsoluta"},
    {PSYCHRO_PRESSURE, SEA_LEVEL,
     "qnh qff slp mslp altimeter barometer relativepressure relpressure pressurerelative relativerluftdruck "
     "pressionrelative presionrelativa"},
    {PSYCHRO_PRESSURE, SEA_LEVEL | WEAK, "bar"},
    {PSYCHRO_ALTITUDE, 0, "elevation elev altitude altitud stationshohe hoheubernn seehohe"},

    {NO_SLOT, SEA_LEVEL,
     "sealevel msl reduced corrected meereshohe meeresspiegel reduziert niveaudelamer mer niveldelmar"},
    {NO_SLOT, AT_STATION, "station stn estacion"},
    {NO_SLOT, NOT_AIR,
     "set setpoint setpt stpt spt sp target soll sollwert consigne consigna alarm alarme alarma limit "
     "threshold grenzwert seuil command cmd offset "
     "max maximum maximal maxima maximale min minimum minimal minima minimale hi high lo low peak std stdev "
     "stddev sd range "
     "departure delta diff difference differential differenz change tendency trend depression deficit "
     "flag flags quality qc source uncert uncertainty error status code indicateur backup normal normals days "
     "date time"},
    {NO_SLOT, NOT_AIR,
     "internal int intern interne interna device logger panel ptemp board pcb battery batt cpu chip case "
     "enclosure housing gerat gerate boitier "
     "water chw hw hhw cw sea soil ground surface skin leaf globe black sky road pipe coil boiler oil "
     "refrigerant glycol cm "
     "wasser boden erdboden oberflache vorlauf rucklauf eau sol agua suelo "
     "chill windchill index heat feels apparent humidex hmdx wbgt gefuhlte ressentie sensacion virtual "
     "potential radiant saturation "
     "absolute abs absolut absolue absoluta specific spezifische specifique especifica "
     "vapor vapour dampf vapeur static duct filter fan suction gauge sun solar cloud"},
    {NO_SLOT, AVERAGED, "avg average mean mittel mittlere mittelwert moyenne moy media promedio"},
    {NO_SLOT, DAILY,
     "daily monthly weekly annual previousday tages tagesmittel vergangenertag journaliere quotidienne "
     "mensuelle diaria mensual"},
    {NO_SLOT, SUPPLY, "supply discharge sa da zuluft soufflage impulsion"},
    {NO_SLOT, RETURN, "return ra abluft reprise retorno"},
    {NO_SLOT, OUTDOOR, "outdoor outside out oa ext external aussen exterieur exterieure exterior"},
    {NO_SLOT, INDOOR, "indoor inside in room zone zn space innen raum interieur interieure interior"},
    {NO_SLOT, MIXED, "mixed ma mischluft"},
    {NO_SLOT, EXHAUST, "exhaust ea fortluft"},

    {NO_SLOT, WEATHER_FILE | NOT_AIR, "drybulbsource uncertaintyflags"},
    {NO_SLOT, WEATHER_STATION | NOT_AIR, "thw thsw"},
    {NO_SLOT, INCH_POUND, "mph inhg"},
    {NO_SLOT, TITLE_ROW, "toa5"},
    {NO_SLOT, NAMES_UNITS, "unit units einheit einheiten unite unites unidad unidades scale"},
    {NO_SLOT, 0,
     "air luft aire rel relative relativa ambient atmospheric atm hourly value wert valeur valor de du of "
     "point punto grad deg "
     "kg lb gr aboveground in% in~ ingrad inhpa inpa inkpa inmbar ing realtime"},
};
const size_t word_entry_count = COUNT_OF(word_entries);

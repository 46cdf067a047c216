/* /table. Unless it says otherwise, each file's first reading is 25 degC and 50 % at sea level. */
#include "support/ask.h"

#include <iconv.h>

static void assert_room_air(const char *target, const char *file) {
    answered(target, file);
    if (!(fabs(number("columns.wet_bulb.0") - ROOM_WET_BULB) < 0.003)) {
        FAIL("%s\ngave %.900s", file, last.text);
    }
}

TEST(dialects) {
    static const char *const files[] = {
        /* HOBO */
        "\ufeff\"Plot Title: Temp and RH, attic\"\r\n\"#\",\"Date Time, GMT-04:00\",\"Temp, °F (LGR S/N: 1, "
        "SEN S/N: 1)\",\"RH, % (LGR S/N: 1)\",\"DewPt, °F\",\"Coupler Attached\"\r\n1,06/21/16 12:50:13 "
        "PM,77.000,50.000,10,\r\n",
        "Date Time;Temp (°C) LGR S/N: 2,  #2;RH (%) LGR S/N: 2,  #2\n09.10.2023 05:00:00;25,000;50,000\n",
        /* Lascar, Govee, Rotronic */
        "EasyLog USB,Time,Celsius(°C),High Alarm,Low Alarm,Humidity(%rh),High Alarm rh,dew point(°C),Serial "
        "Number\n1,01/02/2024 10:00:00,25.0,30,5,50.0,80,3,0123\n2,01/02/2024 10:05:00,25.5,30,5,50.0,80,3\n",
        "Timestamp for sample frequency every 1 min min, Temperature_Fahrenheit,Relative_Humidity\n2024-01-01 "
        "00:00:00,77,50\n",
        "HW4 "
        "Log\nDevice:\tHL-1D\n\nDate\tTime\tHumidity\tTemperature\n\t\t%rh\t°C\n\n01.02.2024\t10:00:00\t50."
        "00\t25.00\n",
        /* Campbell TOA5 */
        "\"TOA5\",\"Site\",\"CR1000\",\"1\",\"CR1000.Std.32\",\"CPU:a.CR1\",\"9\",\"Hourly\"\n\"TIMESTAMP\","
        "\"RECORD\",\"BattV_Min\",\"PTemp_C_Avg\",\"AirTC_Max\",\"AirTC_Avg\",\"RH\",\"BP_kPa\"\n"
        "\"TS\",\"RN\",\"Volts\",\"Deg C\",\"Deg C\",\"Deg "
        "C\",\"%\",\"kPa\"\n\"\",\"\",\"Min\",\"Avg\",\"Max\",\"Avg\",\"Smp\",\"Smp\"\n\"2024-01-01 "
        "00:00:00\",0,12.6,31,27,25,50,101.325\n",
        /* Davis */
        "                  Temp     Hi    Low   Out    Dew   Wind   THW             In     In\n  Date    Time  "
        "   Out   Temp   Temp   Hum    Pt.  Speed Index    Bar    Temp    Hum\n"
        "------------------------------------------------------------------------------------\n12/02/21   0:10 "
        "  25.0   26.4   24.2    50    8.1    0.0   8.4  1017.9   11.1     67\n",
        /* Tinytag */
        ",Time,1,2\nS/N,,000000,000000\nType,,Tinytag Ultra H\xb0"
        "C/%RH,Tinytag Ultra H\xb0"
        "C/%RH\nDescription,,Store,Store\nProperty,,Temperature,Humidity\n1,2021-09-01 08:58:00,25.0 \xb0"
        "C,50.0 %RH\n",
        /* NOAA LCD, Environment Canada, DWD */
        "DATE,BackupElevation,DailyAverageDryBulbTemperature,DailyAverageRelativeHumidity,"
        "HourlyAltimeterSetting,HourlyDryBulbTemperature,HourlyPressureChange,HourlyRelativeHumidity,"
        "HourlySeaLevelPressure,HourlyStationPressure\n"
        "2020-01-01T00:52:00,900,60,70,30.5,77s,0.01,50,30.5,29.92s\n",
        "Date/Heure,Temp (°C),Temp Indicateur,Point de rosée (°C),Hum. rel (%),Pression à la station "
        "(kPa),Refroid. éolien\n2020-05-01 00:00,\"25,0\",,\"3,0\",50,\"101,32\",\n",
        "STATIONS_ID;MESS_DATUM;QN_9;TT_TU;RF_TU;eor\n         44;2020010100;    3;  25.0;  50.0;eor\n",
        "obs;Parameter "
        "description;daily_mean_of_temperature_previous_day;dry_bulb_temperature_at_2_meter_above_ground;"
        "pressure_reduced_to_mean_sea_level;relative_humidity;temperature_at_5_cm_above_ground\n"
        "01049;Unit;Grad C;Grad C;hPa;%;Grad C\nDatum;Uhrzeit (UTC);mittlere Temperatur (vergangener Tag, "
        "2m);Temperatur (2m);Druck (auf Meereshoehe);Relative Feuchte;Temperatur "
        "(5cm)\n06.04.20;08:00;3;25,0;950;50;9\n",
        /* Niagara */
        "Timestamp,Trend Flags,AHU1/OaTemp,AHU1/OaTempStpt,AHU1/OaHumidity\n01-Jan-24 1:00 AM EST,{ },77.0 °F "
        "{ok},55.0 °F {ok},50.0 %RH {ok}\n",
        /* Languages */
        "Zeit;Solltemperatur;Raumtemperatur in °C;Wassertemperatur;rel. Luftfeuchtigkeit in %;abs. "
        "Feuchte;Luftdruck [hPa]\r08:00;20;25,0;60;50;11;1.013,25\r",
        "Fecha|Temperatura (ºC)|Punto de rocío (ºC)\n1/1|25|13,867\n",
        "Heure;Température sèche;Température humide\n8:00;25;17,8835\n",
        /* Layouts */
        "Logger export\nUnit: Fahrenheit\n\nTime,Temp,RH\n08:00,77,50\n",
        "Summary,Temp,RH\nMin,10,20\nMax,30,90\n\nTime,Temp,RH\n8:00,25,50\n9:00,25,50\n10:00,25,50\n",
        "sep=;\nT;RH\n25;50",
        "Time Temp (F) RH (%)\n8:00 77 50\n10:00 7 5\n",
        "Time      Air temperature (C)    Humidity (%)\n08:00     25.0                   50\n09:00             "
        "               50\n",
        "Temp\u00a0\u00a0RH\n25.0\u00a0\u00a050\n",
        "Time,Temp (C),RH,Pressure\n1,25,50,1013.25\n2,25,50,1013\nTotal,50,100,2026\n",
        "t (s),TempF,Humidity ratio (gr/lb)\n0,77,69.48\n",
        "Time,Temp,RH,Pressure (Pa)\n8:00,25.0,50,\"101,325\"\n",
        "Time,Temp_Avg,Temp,RH,\n8:00,11,25,50,\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_room_air("/table?format=json", files[i]);
        answered("/table", files[i]);
        char *returned = strdup(last.text);
        assert_room_air("/table?format=json", returned);
        free(returned);
    }
}

TEST(weather_files_are_over_water_and_know_their_height) {
    static const char epw[] = "LOCATION,Hill,,,,1,60,10,1,1600\nCOMMENTS 1,Temperature and \"humidity\"\nDATA "
                              "PERIODS,1,1,Data,Sunday,1/1,12/31\n"
                              "1987,1,1,1,0,?9,-10,-12,80,101325,0\n1987,1,1,2,0,?9,99.9,-12,80,101325,0\n1987,"
                              "1,1,3,0,?9,5,0,999,999999,0\n";
    answered("/table?format=json", epw);
    assert_near(number("columns.wet_bulb.0"), -10.66183, 1e-3);
    assert_string_equal(string("problems.0.code"), "missing_value");
    assert_near(number("failed"), 2, 0);
    answered("/table?format=json&below_freezing=ice", epw);
    assert_string_equal(string("detected.below_freezing"), "ice");
    answered("/table?format=json", "1,\"HILL\",CO,-7,39,-104,1600\nDate,Dry-bulb (C),Dry-bulb source,RHum "
                                   "(%),Pressure (mbar)\n01/01/1988,25,A,50,-9900\n");
    assert_near(number("columns.wet_bulb.0"), 17.42592, 1e-3);
    answered("/table?format=json", "Elevation: 5249.3 ft\nTime,Temp (C),RH,Pressure (hPa)\n8:00,25,50,1015\n");
    assert_near(number("columns.wet_bulb.0"), 17.42592, 1e-3);
    assert_string_equal(string("warnings.0.code"), "sea_level_pressure_ignored");
}

TEST(encodings) {
    static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "CP1252"};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        char text[] = "Zeit\tAußentemperatur °F\tFeuchte\r\n08:00\t77\t50\r\n";
        char bytes[400];
        char *from = text;
        char *to = bytes;
        size_t left = strlen(text);
        size_t room = sizeof bytes;
        iconv_t converter = iconv_open(encodings[i], "UTF-8");
        iconv(converter, &from, &left, &to, &room);
        iconv_close(converter);
        assert_int_equal(ask_bytes("/table?format=json", NULL, bytes, sizeof bytes - room), 200);
        assert_near(number("columns.wet_bulb.0"), ROOM_WET_BULB, 1e-4);
        assert_string_equal(string("detected.columns.dry_bulb.header"), "Außentemperatur °F");
    }
}

TEST(doubt_is_a_refusal) {
    static const char *const cases[][3] = {
        {"T_Supply,T_Return,RH_Supply,RH_Return\n1,2,3,4\n", "dry_bulb_column", "2 \"T_Return\""},
        {"Supply Temp Avg,Return Temp,RH\n1,2,3\n", "dry_bulb_column", "Several"},
        {"Temp 1,Temp 2,RH\n1,2,3\n", "dry_bulb_column", "Several"},
        {"Supply Temp,Return RH\n20,50\n", "relative_humidity_column", "same air"},
        {"Temp Setpoint,RH\n20,50\n", "dry_bulb_column", "Temp Setpoint"},
        {"Internal Temp,RH\n20,50\n", "dry_bulb_column", NULL},
        {"Temp,Daily mean RH\n20,50\n", "relative_humidity_column", NULL},
        {"Daily mean temp,RH\n20,50\n", "relative_humidity_column", NULL},
        {"Temp,Humidity (g/m3)\n20,9\n", "relative_humidity_column", NULL},
        {"Temp,RH\n30,50\n68,50\n", "dry_bulb_unit", "units"},
        {"Temp Room C,RH\n70,50\n", "dry_bulb_unit", NULL},
        {"Temp,RH,Pressure\n20,50,750\n", "pressure_unit", "mmHg"},
        {"Temp,RH,Pressure (Pa)\n20,50,250\n", "pressure_column", "barometer"},
        {"Temp,RH\n25,3,50,1\n25,4,50,2\n", "file", "decimal commas"},
        {"Temp,RH,Note\n25,50,\"open\n25,50,x\n", "file", "line 2"},
        {"Temp,RH,Note\n25,50,\"a\n25,50,x\n25,50,b\"\n", "file", "line 2"},
        {"Temp,RH\n", "file", "No rows"},
        {"PK\x03\x04 workbook", "file", "save it as CSV"},
        {"\xd0\xcf\x11\xe0", "file", "save it as CSV"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        refused("/table", cases[i][0], "unreadable_table", cases[i][1], cases[i][2]);
    }
}

TEST(parameters_settle_it) {
    assert_room_air("/table?format=json&t_column=t_return",
                    "T_Supply,T_Return,RH_Supply,RH_Return\n1,25,3,50\n");
    assert_room_air("/table?format=json&dry_bulb_column=2&rh_column=1&dry_bulb_unit=F", "50,77\n50,78\n");
    assert_room_air("/table?format=json&dry_bulb_column=Lämpö&rh_column=Kosteus&pressure=101325",
                    "Lämpö;Kosteus;Pressure\n25;50;800\n");
    answered("/table?format=json&units=ip", "Temp,RH\n77,50\n");
    assert_near(number("columns.wet_bulb.0"), 64.19, 0.01);
    refused("/table?rh_column=9", "Temp,RH\n25,50\n", "unreadable_table", "relative_humidity_column", NULL);
    static const char form[] =
        "--b\r\nContent-Disposition: form-data; name=\"format\"\r\n\r\njson\r\n--b\r\nContent-Disposition: "
        "form-data; name=\"file\"; filename=\"a.csv\"\r\n"
        "Content-Type: text/csv\r\n\r\nTemp,RH\r\n25,50\r\n--b--\r\n";
    assert_int_equal(ask_bytes("/table", "multipart/form-data; boundary=b", form, strlen(form)), 200);
    assert_string_equal(string("warnings.0.code"), "unit_guessed");
    assert_int_equal(ask_bytes("/table", "multipart/form-data; boundary=b", form, strlen(form) - 9), 400);
}

TEST(rows_come_back_unchanged_and_safe_to_open) {
    answered("/table?fields=rh&digits=3", "=Note;Temp "
                                          "(°C);RH\r\n\"a;\"\"b\"\"\r\nc\";25,0;50,26\n=1+1;-0,5;100\n\n@x;-"
                                          "999;50\n-2+3;---\nshort\nx;25;50;extra\n");
    assert_string_equal(
        last.text,
        "\ufeff'=Note;Temp (°C);RH;relative_humidity (%);relative_humidity_error (%);model;status\r\n"
        "\"a;\"\"b\"\"\r\nc\";25,0;50,26;50,3;0;rp1485;ok\r\n'=1+1;-0,5;100;100;0;rp1485;ok\r\n'@x;-999;50;;;;"
        "missing_value: dry_bulb\r\n"
        "'-2+3;---;;;;;missing_value: dry_bulb\r\nshort;;;;;;missing_value: "
        "dry_bulb\r\nx;25;50;;;;invalid_value;extra\r\n");
    assert_string_equal(header("Psychro-Failed-Rows"), "4");
    answered("/table?t_column=1", "\"Temp\r\nSet-Cookie: x\",RH\n25,50\n");
    assert_contains(header("Psychro-Detected"), "Temp%0D%0ASet-Cookie");
}

TEST(limits) {
    static const struct {
        const char *piece;
        size_t count;
        const char *hint;
    } cases[] = {
        {",1", 1100, "columns"}, {"x", 40000, "cell"}, {",xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx", 9000, "long"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        buffer file = {0};
        buffer_text(&file, "Temp,RH\n25,50\n25,");
        for (size_t k = 0; k < cases[i].count; k++) {
            buffer_text(&file, cases[i].piece);
        }
        refused("/table", buffer_string(&file), "too_large", "file", cases[i].hint);
        buffer_free(&file);
    }
}

RUN_TESTS(T(dialects), T(weather_files_are_over_water_and_know_their_height), T(encodings),
          T(doubt_is_a_refusal), T(parameters_settle_it), T(rows_come_back_unchanged_and_safe_to_open),
          T(limits))

# Writes the page's files into a C source. Usage: cmake -DOUTPUT=assets.c -DFILES="a;b" -P embed.cmake
set(arrays "")
set(rows "")
foreach(path IN LISTS FILES)
  get_filename_component(name "${path}" NAME)
  string(MAKE_C_IDENTIFIER "asset_${name}" symbol)
  file(READ "${path}" hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char ${symbol}[] = {${bytes}0};\n")
  string(APPEND rows "    {\"${name}\", ${symbol}, sizeof ${symbol} - 1},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"service.h\"

${arrays}
static const struct { const char *name; const unsigned char *bytes; size_t size; } assets[] = {
${rows}};

const char *find_asset(const char *name, size_t *size) {
    for (size_t i = 0; i < COUNT_OF(assets); i++) {
        if (strcmp(name, assets[i].name) == 0) {
            *size = assets[i].size;
            return (const char *)assets[i].bytes;
        }
    }
    return NULL;
}
")

pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET libmicrohttpd>=0.9.71)
pkg_check_modules(CURL REQUIRED IMPORTED_TARGET GLOBAL libcurl)

embed_files(web_files web/*.html web/*.css web/*.js web/*.svg)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(psychrod ${sources} web_files.c)
target_include_directories(psychrod PRIVATE .)
target_compile_options(psychrod PRIVATE ${SOURCE_WARNINGS})
target_link_options(psychrod PRIVATE -pie)
target_link_libraries(psychrod PRIVATE psychro_api PkgConfig::MICROHTTPD PkgConfig::CURL Threads::Threads)

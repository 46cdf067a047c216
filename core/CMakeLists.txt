file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(psychro_objects OBJECT ${sources})
target_include_directories(psychro_objects PUBLIC . include)
target_link_libraries(psychro_objects PUBLIC m)
# Without errno, sqrt is one instruction. Results are the same.
target_compile_options(psychro_objects PRIVATE ${SOURCE_WARNINGS} -fno-math-errno -ffp-contract=off)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
  set_source_files_properties(fast/fitted_avx2.c fast/exact_avx2.c PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma")
    set_source_files_properties(fast/fitted_avx512.c fast/fitted_avx512_narrow.c fast/exact_avx512.c
                              PROPERTIES COMPILE_OPTIONS "-mavx512f;-mavx512dq;-mavx512vl;-mfma")
endif()

# Hidden visibility means nothing to a static link, where a program's own estimate() would replace the library's.
# So the archive holds one object, in which every name but psychro_* is local.
add_custom_command(
  OUTPUT psychro.o
  COMMAND ${CMAKE_LINKER} -r -o psychro.o $<TARGET_OBJECTS:psychro_objects>
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=psychro_* psychro.o
  DEPENDS $<TARGET_OBJECTS:psychro_objects>
  COMMAND_EXPAND_LISTS VERBATIM)

add_library(psychro SHARED $<TARGET_OBJECTS:psychro_objects>)
add_library(psychro_static STATIC psychro.o)
set_target_properties(psychro_static PROPERTIES LINKER_LANGUAGE C)
add_dependencies(psychro_static psychro_objects)
set_target_properties(psychro PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(psychro_static PROPERTIES OUTPUT_NAME psychro)
foreach(library psychro psychro_static)
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${library} PUBLIC m)
endforeach()

if(PSYCHRO_TESTS)
  foreach(source models/generate/fit_terms.c fast/generate/fit_fast_path.c fluids/generate/fit_fluids.c)
    get_filename_component(generator ${source} NAME_WE)
    add_executable(${generator} ${source})
    target_compile_options(${generator} PRIVATE ${SOURCE_WARNINGS})
    target_link_libraries(${generator} PRIVATE psychro_objects)
  endforeach()
endif()

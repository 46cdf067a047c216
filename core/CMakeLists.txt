file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(psychro_objects OBJECT ${sources})
target_include_directories(psychro_objects PRIVATE . include)
# Without errno, sqrt is one instruction. Results are the same.
target_compile_options(psychro_objects PRIVATE ${SOURCE_WARNINGS} -fno-math-errno -ffp-contract=off)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
  set_source_files_properties(fast/kernel_avx2.c PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma")
endif()

add_library(psychro SHARED $<TARGET_OBJECTS:psychro_objects>)
add_library(psychro_static STATIC $<TARGET_OBJECTS:psychro_objects>)
set_target_properties(psychro PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(psychro_static PROPERTIES OUTPUT_NAME psychro)
foreach(library psychro psychro_static)
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${library} PUBLIC m)
endforeach()

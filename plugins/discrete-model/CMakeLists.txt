find_package(PkgConfig REQUIRED)
pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET cbc>=2.10)
find_package(NLopt 2.7 REQUIRED)
eagleopt_bundle_plugin("${CMAKE_CURRENT_SOURCE_DIR}" LIBRARIES PkgConfig::Cbc NLopt::nlopt)
# pkg-config also lists Cbc's stand-alone driver, which is not to be loaded or shipped.
target_link_options(discrete-model-plugin PRIVATE "LINKER:--as-needed")

file(GLOB sqp ../nlopt/*.cpp)
list(FILTER sqp EXCLUDE REGEX "/(nlopt|mixed_sqp)\\.cpp$")
target_sources(discrete-model-plugin PRIVATE ${sqp})
target_include_directories(discrete-model-plugin PRIVATE ../nlopt)

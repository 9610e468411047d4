eagleopt_bundle_plugin("${CMAKE_CURRENT_SOURCE_DIR}" LIBRARIES descents)

# All but the exports, as a library, since discrete-model descends too.
get_target_property(sources descent-plugin SOURCES)
list(FILTER sources EXCLUDE REGEX "/descent\\.cpp$")
set_property(TARGET descent-plugin PROPERTY SOURCES descent.cpp)
add_library(descents STATIC ${sources})
target_include_directories(descents INTERFACE .)
target_link_libraries(descents PUBLIC eagleopt::sdk Eigen3::Eigen NLopt::nlopt)
eagleopt_strict_warnings(descents)

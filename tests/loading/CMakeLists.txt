# Two builds of a plugin whose threads outlive it, each in a folder of its own.
find_package(Boost 1.74 REQUIRED COMPONENTS context)
find_package(OpenMP COMPONENTS C)
find_package(Threads REQUIRED)
foreach(build 1 2)
    eagleopt_add_plugin(threaded-${build} SOURCES threaded.c
        LIBRARIES Threads::Threads $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_C>
        DIRECTORY "${PROJECT_BINARY_DIR}/test-plugins/threaded-${build}")
    target_compile_definitions(threaded-${build}-plugin PRIVATE BUILD=${build} _GNU_SOURCE)
    set_target_properties(threaded-${build}-plugin PROPERTIES OUTPUT_NAME threaded)
endforeach()

eagleopt_add_tests(loading Boost::context)
target_include_directories(test-loading PRIVATE "${PROJECT_SOURCE_DIR}/framework/engine/src")
add_dependencies(test-loading product threaded-1-plugin threaded-2-plugin)

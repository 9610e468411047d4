eagleopt_bundle_plugin("${CMAKE_CURRENT_SOURCE_DIR}" LIBRARIES Eigen3::Eigen NLopt::nlopt)

# Otherwise the sanitized tests spend most of their time here, and in Eigen.
if(EAGLEOPT_SANITIZE)
    target_compile_options(surrogate-plugin PRIVATE -O2)
    set_source_files_properties(cholesky.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
endif()

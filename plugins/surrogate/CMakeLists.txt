find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(NLopt 2.7 REQUIRED)
eagleopt_bundle_plugin("${CMAKE_CURRENT_SOURCE_DIR}" LIBRARIES Eigen3::Eigen NLopt::nlopt)
# No threads, so that no result depends on their number.
target_compile_definitions(surrogate-plugin PRIVATE EIGEN_DONT_PARALLELIZE EIGEN_MPL2_ONLY)

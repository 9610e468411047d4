# Asking for 3.4 would refuse Eigen 5, and Eigen 3 refuses a range that includes both.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
    message(FATAL_ERROR "eagleopt needs Eigen 3.4 or newer, but found Eigen ${Eigen3_VERSION} in ${Eigen3_DIR}.")
endif()
find_package(NLopt 2.7 REQUIRED)
# No threads, so that no result depends on their number.
set_property(TARGET Eigen3::Eigen APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS EIGEN_DONT_PARALLELIZE EIGEN_MPL2_ONLY)

eagleopt_bundle_plugins()

# The descents were once in these folders, and a copy left from then would clash with plugins/descent.
foreach(moved l-bfgs nlopt)
    file(REMOVE_RECURSE "${EAGLEOPT_BUNDLE_DIR}/plugins/${moved}")
    install(CODE "file(REMOVE_RECURSE \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/lib/eagleopt/plugins/${moved}\")")
endforeach()

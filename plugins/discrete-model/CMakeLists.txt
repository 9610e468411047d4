find_package(PkgConfig REQUIRED)
pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET cbc>=2.10)
eagleopt_bundle_plugin("${CMAKE_CURRENT_SOURCE_DIR}" LIBRARIES descents PkgConfig::Cbc)
# pkg-config also lists Cbc's stand-alone driver, which is not to be loaded or shipped.
target_link_options(discrete-model-plugin PRIVATE "LINKER:--as-needed")

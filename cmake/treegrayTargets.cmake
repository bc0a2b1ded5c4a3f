# Defines the same targets for a source checkout and for an installed package: one for each library
# whose TREEGRAY_BUILD_ option is on, and treegray::treegray. Pass GLOBAL last to make them visible in
# every directory.
function(treegray_add_targets include_dir library_dir runtime_dir)
  if(TREEGRAY_BUILD_SHARED)
    add_library(treegray::shared SHARED IMPORTED ${ARGN})
    target_include_directories(treegray::shared INTERFACE "${include_dir}")
    if(WIN32)
      set_target_properties(treegray::shared PROPERTIES
        IMPORTED_LOCATION "${runtime_dir}/${TREEGRAY_SHARED_FILE}"
        IMPORTED_IMPLIB "${library_dir}/${TREEGRAY_LINK_FILE}")
    else()
      if(APPLE)
        string(PREPEND TREEGRAY_SONAME "@rpath/")
      endif()
      set_target_properties(treegray::shared PROPERTIES
        IMPORTED_LOCATION "${library_dir}/${TREEGRAY_SHARED_FILE}"
        IMPORTED_SONAME "${TREEGRAY_SONAME}")
    endif()
  endif()

  if(TREEGRAY_BUILD_STATIC)
    add_library(treegray::static STATIC IMPORTED ${ARGN})
    target_include_directories(treegray::static INTERFACE "${include_dir}")
    set_target_properties(treegray::static PROPERTIES
      IMPORTED_LOCATION "${library_dir}/${TREEGRAY_STATIC_FILE}"
      INTERFACE_LINK_LIBRARIES "${TREEGRAY_SYSTEM_LIBS}")
  endif()

  add_library(treegray::treegray INTERFACE IMPORTED ${ARGN})
  if(TREEGRAY_BUILD_SHARED AND (BUILD_SHARED_LIBS OR NOT TREEGRAY_BUILD_STATIC))
    target_link_libraries(treegray::treegray INTERFACE treegray::shared)
  else()
    target_link_libraries(treegray::treegray INTERFACE treegray::static)
  endif()
endfunction()

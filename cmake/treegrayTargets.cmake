# Defines the same three targets for a source checkout and for an installed package.
# Pass GLOBAL last to make them visible in every directory.
function(treegray_add_targets include_dir library_dir runtime_dir)
  add_library(treegray::shared SHARED IMPORTED ${ARGN})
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

  add_library(treegray::static STATIC IMPORTED ${ARGN})
  set_target_properties(treegray::static PROPERTIES
    IMPORTED_LOCATION "${library_dir}/${TREEGRAY_STATIC_FILE}"
    INTERFACE_LINK_LIBRARIES "${TREEGRAY_SYSTEM_LIBS}")

  set_target_properties(treegray::shared treegray::static PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${include_dir}")

  add_library(treegray::treegray INTERFACE IMPORTED ${ARGN})
  if(BUILD_SHARED_LIBS)
    target_link_libraries(treegray::treegray INTERFACE treegray::shared)
  else()
    target_link_libraries(treegray::treegray INTERFACE treegray::static)
  endif()
endfunction()

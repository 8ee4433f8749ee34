# One library for each layer; each links only those before it.
add_subdirectory(Support)
add_subdirectory(IR)
add_subdirectory(Lowering)
add_subdirectory(Frontend)
add_subdirectory(Analysis)
add_subdirectory(Report)
add_subdirectory(Pass)
add_subdirectory(Driver)

cmake_minimum_required(VERSION 3.25)
project(client CXX)

if(QUASIBOUND_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(quasibound GIT_REPOSITORY ${QUASIBOUND_GIT_URL} GIT_TAG HEAD)
  FetchContent_MakeAvailable(quasibound)
else()
  find_package(quasibound 0.1 REQUIRED)
endif()

add_executable(client client.cpp)
target_link_libraries(client PRIVATE quasibound::quasibound quasibound::validation)

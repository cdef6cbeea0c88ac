# shellcheck shell=bash
# Installs the tools of these tests, and sets the variables that find them. Sourced from the root of the repository.
source .ci/tools.sh

debian apache2-bin buildah chromium clang curl debootstrap default-jdk-headless fonts-dejavu-core fonts-liberation g++ git haproxy \
    iproute2 jq libcap2-bin libc++-dev libc++abi-dev libgeronimo-annotation-1.3-spec-java libhttpmime-java libjsr305-java \
    libseccomp-dev nginx-light openssl poppler-utils procps pypy3 unzip
node_tools
# Debian 12 has only Compose 1 and Java 17.
PATH=$(conda_tool docker-compose=5.5.1):$PATH
VIAL_JAVA_25=$(conda_tool openjdk=25)
python_tools tests/e2e/requirements.txt
export VIAL_JAVA_25 VIAL_CACHE=$cache

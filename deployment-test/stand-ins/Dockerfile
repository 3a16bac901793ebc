# Stand-ins for the published images, with their users, paths and settings. build-images prepares the context.

FROM localhost/debian AS jdk
COPY certificates /usr/local/share/ca-certificates
RUN update-ca-certificates \
    && apt-get update -qq \
    && apt-get install -y -qq --no-install-recommends binutils curl openjdk-17-jdk-headless \
    && mkdir /opt/java && ln -s /usr/lib/jvm/java-17-openjdk-* /opt/java/openjdk
ENV JAVA_HOME=/opt/java/openjdk PATH=/opt/java/openjdk/bin:$PATH LANG=C.UTF-8

# Debian's own JRE holds the compiler and the other tools as modules, and Temurin's does not.
FROM jdk AS linked
RUN jlink --output /jre --add-modules "$(java --list-modules | cut -d@ -f1 \
    | grep -E '^java\.|^jdk\.(charsets|crypto|httpserver|incubator|jfr|localedata|management|naming|net|nio|security|unsupported$|zipfs)' \
    | paste -sd,)" \
    && /jre/bin/java -Xshare:dump

FROM localhost/debian AS jre
COPY --from=linked /jre /opt/java/openjdk
ENV JAVA_HOME=/opt/java/openjdk PATH=/opt/java/openjdk/bin:$PATH LANG=C.UTF-8

FROM jre AS kafka
COPY kafka /opt/kafka/libs
COPY kafka-run /etc/kafka/docker/run
COPY log4j2.yaml /etc/kafka/docker/
RUN useradd --uid 1000 --create-home appuser \
    && install -d -o appuser -g appuser /opt/kafka /opt/kafka/config /mnt/shared/config \
    && install -d -o appuser -g root -m 775 /var/lib/kafka/data /etc/kafka/secrets
USER appuser
VOLUME ["/etc/kafka/secrets", "/var/lib/kafka/data", "/mnt/shared/config"]
CMD ["/etc/kafka/docker/run"]

FROM localhost/debian AS postgres
COPY postgresql /usr/lib/postgresql/17
COPY postgres-run /usr/local/bin/docker-entrypoint.sh
RUN groupadd --gid 999 postgres && useradd --system --uid 999 --gid 999 --home-dir /var/lib/postgresql postgres \
    && install -d -o postgres -g postgres -m 1777 /var/lib/postgresql /var/lib/postgresql/data /var/run/postgresql
ENV PATH=$PATH:/usr/lib/postgresql/17/bin PGDATA=/var/lib/postgresql/data PGHOST=/var/run/postgresql LANG=C.UTF-8
VOLUME /var/lib/postgresql/data
STOPSIGNAL SIGINT
ENTRYPOINT ["docker-entrypoint.sh"]
CMD ["postgres"]

# What holds a pod's namespaces.
FROM localhost/debian AS pause
USER 65535:65535
ENTRYPOINT ["sleep", "infinity"]

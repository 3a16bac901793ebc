/**
 * Who may use the API, and how a request is refused. Quarkus's security denies every path that
 * microprofile-config.properties does not declare open.
 *
 * <p>Start with {@code TokenMechanism} and {@code Caller}. This package knows nothing of the
 * routes.
 */
package dev.strobe.persistence.access;

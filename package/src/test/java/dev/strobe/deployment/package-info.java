/**
 * Tests of the Dockerfile, the Compose file and the Kubernetes manifests.
 *
 * <p>Start with {@code KubernetesTest}. They use outside programs such as kubectl, and no class of
 * Strobe. They start nothing: {@code .ci/cluster} runs what these files describe.
 */
package dev.strobe.deployment;

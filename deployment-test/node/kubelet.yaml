apiVersion: kubelet.config.k8s.io/v1beta1
kind: KubeletConfiguration
containerRuntimeEndpoint: unix:///run/node/containerd.sock
clusterDomain: cluster.local
resolvConf: ""
# Only the test can reach this node.
authentication: {anonymous: {enabled: true}, webhook: {enabled: false}}
authorization: {mode: AlwaysAllow}
# What the system's pods take of a kind node, so that the trial is known to fit beside them.
systemReserved: {cpu: 950m}
# The node shares its machine, and manages nothing but its own containers.
cgroupsPerQOS: false
enforceNodeAllocatable: []
evictionHard: {}
failSwapOn: false
maxOpenFiles: 10000
oomScoreAdj: 0

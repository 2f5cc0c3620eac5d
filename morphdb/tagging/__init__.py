"""Segmentation and part-of-speech tagging: the perceptron, the character HMM and their kernels."""

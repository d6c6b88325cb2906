"""Typed models of batch.yaml and config.yaml."""

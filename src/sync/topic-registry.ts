import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { findDecorated } from '../platform/host/discovery.js';
import type { Follow } from './leads/follow.js';
import type { SyncCommandClass } from './sync.js';
import { type Topic, TOPIC } from './topic.js';

/** Every topic that a module of this application handles. */
@Injectable()
export class TopicRegistry implements OnModuleInit {
  private readonly byName = new Map<string, Topic>();
  private readonly urgent: Topic[] = [];
  private readonly followers: { topic: Topic; follow: Follow }[] = [];

  constructor(private readonly discovery: DiscoveryService) {}

  onModuleInit(): void {
    for (const { name: handler, metadata: topic } of findDecorated<unknown, Topic>(this.discovery, TOPIC)) {
      for (const name of new Set([topic.name, ...(topic.aliases ?? [])])) {
        const taken = this.byName.get(name);
        if (taken) throw new Error(`${handler} cannot handle the topic "${name}": ${taken.command.name} already does`);
        this.byName.set(name, topic);
      }
      if (topic.urgent) this.urgent.push(topic);
      for (const follow of topic.follows ?? []) this.followers.push({ topic, follow });
    }
  }

  /** By its name or an alias. */
  find(name: string): Topic | undefined {
    return this.byName.get(name);
  }

  all(): Topic[] {
    return [...new Set(this.byName.values())];
  }

  /** The names of the urgent topics that record this kind of resource. */
  urgentFor(kind: string): string[] {
    return this.urgent.filter((topic) => topic.kind === kind).map(({ name }) => name);
  }

  /** The topics whose resources are reached from this kind of resource. */
  following(kind: string): { topic: Topic; follow: Follow }[] {
    return this.followers.filter(({ follow }) => follow.kind === kind);
  }

  ofCommand(command: SyncCommandClass): Topic {
    const topic = this.all().find((candidate) => candidate.command === command);
    if (!topic) throw new Error(`No provider is marked @TopicHandler(${command.name}, ...)`);
    return topic;
  }
}

import * as classes from '../../dist/src/event-classes.js';

/** Makes the schema of an event a union that narrows on `type`. A team's own events fit its last member. */
export function describeEvents(types) {
  const envelope = types.schemas.EventEnvelope;
  const events = Object.entries(classes).filter(([, event]) => 'type' in event);
  const define = (className, type, data) => {
    const name = `${className}Event`;
    types.schemas[name] = {
      ...envelope,
      description: types.commentOf(className),
      properties: { ...envelope.properties, type, data },
    };
    return { $ref: `#/components/schemas/${name}` };
  };
  const known = events.map(([name, { type }]) => define(name, { type: 'string', const: type }, types.dataOf(name)));
  const others = { type: 'string', not: { enum: events.map(([, { type }]) => type) } };
  types.schemas.CustomEvent = { ...envelope, properties: { ...envelope.properties, type: others } };
  types.schemas.EventEnvelope = { ...envelope, oneOf: [...known, { $ref: '#/components/schemas/CustomEvent' }] };
}

services:
  recibo:
    build: .
    env_file: .env
    # These override .env, whose values describe the host and not the container.
    environment:
      HOST: 0.0.0.0
      PORT: 3000
      # POSTGRES_PASSWORD becomes part of a URL, so keep it to letters and digits.
      DATABASE_URL: postgres://recibo:${POSTGRES_PASSWORD:-recibo}@postgres:5432/recibo
    ports:
      - '${HOST:-127.0.0.1}:${PORT:-3000}:3000'
    depends_on:
      postgres:
        condition: service_healthy
    init: true
    # Room to finish the work and the requests in flight after SIGTERM.
    stop_grace_period: 30s
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: recibo
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-recibo}
      POSTGRES_DB: recibo
    volumes:
      - postgres-data:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the temporary server of the first start already answers on the socket.
      test: ['CMD', 'pg_isready', '-h', '127.0.0.1', '-U', 'recibo', '-d', 'recibo']
      interval: 5s
      timeout: 3s
      retries: 12
    restart: unless-stopped

volumes:
  postgres-data:
